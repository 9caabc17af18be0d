<tally count="3" by="Ida"/>
