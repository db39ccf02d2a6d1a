"""A lab's folder, which is all the state that the page has: the plain files that the commands read.

lab.yaml   limits.csv   exports/   reports/2026-11-15/   previous/
"""
