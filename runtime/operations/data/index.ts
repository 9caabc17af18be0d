// What `xsdbind` exports of this folder.
export {};
