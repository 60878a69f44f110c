"""Replays an oracleGeneral file in libCacheSim. Prints the best time in ms, and the miss ratio."""

import json
import sys
import time

import libcachesim as lib

path, capacity = sys.argv[1], int(sys.argv[2])
policy = {"lru": lib.LRU, "fifo": lib.FIFO, "sieve": lib.Sieve, "s3-fifo": lib.S3FIFO, "arc": lib.ARC}[sys.argv[3]]


def replay(hashpower: int) -> tuple[float, float]:
    reader = lib.TraceReader(path, lib.TraceType.ORACLE_GENERAL_TRACE, lib.ReaderInitParam(ignore_obj_size=True))
    cache = policy(capacity, hashpower=hashpower)
    began = time.perf_counter()
    miss_ratio, _ = cache.process_trace(reader)
    return (time.perf_counter() - began) * 1000, miss_ratio


# Its default hash table is far larger than this cache needs, and smaller ones are faster.
print(json.dumps(dict(zip(("time", "answer"), min(replay(power) for power in (16, 18))))))
