"""Outputs: PDF, HTML, workbook, JSON, charts and evidence."""
