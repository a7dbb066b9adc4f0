"""From a text to a verdict. Each folder imports only from those before it:

parsing → products → text → judging → choosing, loading
"""
