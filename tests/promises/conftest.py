import os

# As the installed command does. On a busy machine, BLAS threads make the audit twice as slow.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
