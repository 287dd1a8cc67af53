"""The same structures in OpenSees, and other analyses that share nothing with ours."""
