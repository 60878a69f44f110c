"""Replays an oracleGeneral file in libCacheSim. Prints the time in ms, and the miss ratio."""

import json
import sys
import time

import libcachesim as lib

path, capacity = sys.argv[1], int(sys.argv[2])
policy = {
    "lru": lib.LRU, "fifo": lib.FIFO, "sieve": lib.Sieve, "s3-fifo": lib.S3FIFO, "arc": lib.ARC, "random": lib.Random,
    "slru": lib.SLRU, "2q": lib.TwoQ, "lirs": lib.LIRS, "w-tinylfu": lib.WTinyLFU, "gdsf": lib.GDSF,
}[sys.argv[3]]

# Without a fourth argument, the hash table has its default size.
table = {"hashpower": int(power) for power in sys.argv[4:]}

reader = lib.TraceReader(path, lib.TraceType.ORACLE_GENERAL_TRACE, lib.ReaderInitParam(ignore_obj_size=True))
cache = policy(capacity, **table)
began = time.perf_counter()
miss_ratio, _ = cache.process_trace(reader)
print(json.dumps({"time": (time.perf_counter() - began) * 1000, "answer": miss_ratio}))
