"""Read back what was typed on our forms. Start at order_workbook, or at single_form."""
