"""`troubleshoot`: from a symptom to its causes, weighed against a drive's figures."""
