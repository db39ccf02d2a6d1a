"""Sizes past which input is refused. Each is far above real use, and stops a damaged or hostile file early."""

MB = 2**20

FILE_BYTES = 2048 * MB
ROWS = 10_000_000
COLUMNS = 2_000
WORKBOOK_UNPACKED_BYTES = 1024 * MB
WORKBOOK_CELLS = 50_000_000

YAML_BYTES = 2 * MB
YAML_NODES = 200_000  # counted with aliases expanded
YAML_DEPTH = 30

EXPRESSION_CHARACTERS = 2_000
EXPRESSION_DEPTH = 40  # counted through definitions
RULESET_TERMS = 20_000
RULES = 500
EXTEND_DEPTH = 8

PDF_BYTES = 512 * MB
PDF_ATTACHMENTS = 64
PDF_ATTACHMENT_BYTES = 1024 * MB  # all together, unpacked
LOGO_BYTES = 10 * MB
