"""This service's copy of each event's setup."""
