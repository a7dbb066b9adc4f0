"""What the rules see: catalog look-ups and sizing figures for one configuration."""
