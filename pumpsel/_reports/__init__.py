"""Tables and charts that the dashboard and the command line share."""
