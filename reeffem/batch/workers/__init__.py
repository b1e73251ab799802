"""Checking rows in other processes, here or on a cluster.

A worker is handed rows a *turn* at a time: a short list, of which it checks as many as it can in
a fraction of a second.
"""
