"""Help someone choose: the values still possible, and what each of them means."""
