"""The local web page where a learner sees what a program becomes.

The server (`server`, `guard`, `workers`) neither translates nor runs a program. It hands each
job to a confined process (`worker`, `checking`, `running`, `sandbox`).
"""
