"""The order workbook, a company's template, and the annotated copy as a workbook."""
