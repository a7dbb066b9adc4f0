"""Limits on input, far above real use. docs/order-files.md lists them."""

MEGABYTE = 1024 * 1024

CODE_LENGTH = 1_000
CELL_LENGTH = 32_767
COLUMNS = 1_024
ROWS = 20_000_000
TEXT_FILE_BYTES = 1_024 * MEGABYTE
LINE_LENGTH = 1_000_000
WORKBOOK_BYTES = 100 * MEGABYTE
UNPACKED_BYTES = 512 * MEGABYTE
WORKBOOK_CELLS = 10_000_000
WORKBOOK_MEMORY_BYTES = 2_048 * MEGABYTE
WORKBOOK_SECONDS = 120
DOCUMENT_BYTES = 10 * MEGABYTE
TEMPLATE_UNPACKED_BYTES = 50 * MEGABYTE
PDF_PAGES = 500
SCAN_PAGES = 50
"""Whose text is recognized, in one file with all that it holds."""
SCAN_PAGE_SECONDS = 60
"""Added to WORKBOOK_SECONDS for each page that has been recognized."""
SCAN_PAGE_PIECES = 2_000
PICTURE_PIXELS = 70_000_000
ATTACHMENTS = 50
"""In one mail or zip archive, with all that it holds."""
ATTACHMENT_DEPTH = 4
"""A file in a zip archive that is attached to a mail lies at depth 2."""
MARKUP_DEPTH = 200
"""Elements inside one another, in HTML, XML, Word and RTF, and the parts of a mail."""
ORDER_LINES = 20_000
QUANTITY = 1_000_000

REQUEST_BYTES = 4 * MEGABYTE
UPLOAD_BYTES = 50 * MEGABYTE
REQUEST_CODES = 10_000
REQUEST_SIZED_CODES = 100
