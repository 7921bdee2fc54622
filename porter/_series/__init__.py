"""Time series: schedules, measured curves and logs, read in one way for every command."""
