"""The parts of compare_ifctester.py."""
