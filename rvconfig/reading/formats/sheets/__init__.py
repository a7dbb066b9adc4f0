"""What a workbook shows beyond its values. These modules run in the workbook's worker process."""
