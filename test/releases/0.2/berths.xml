<berths><berth>007</berth></berths>
