"""Tabling: SLG resolution with local scheduling, on the machine."""
