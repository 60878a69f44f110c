"""Replays an oracleGeneral file in libCacheSim. Prints each policy's best time in ms and its miss ratio."""

import json
import sys
import time

import libcachesim as lib

path, capacity = sys.argv[1], int(sys.argv[2])
policies = {"lru": lib.LRU, "fifo": lib.FIFO, "sieve": lib.Sieve, "s3-fifo": lib.S3FIFO, "arc": lib.ARC}


def replay(policy: type, hashpower: int) -> tuple[float, float]:
    reader = lib.TraceReader(path, lib.TraceType.ORACLE_GENERAL_TRACE, lib.ReaderInitParam(ignore_obj_size=True))
    cache = policy(capacity, hashpower=hashpower)
    began = time.perf_counter()
    miss_ratio, _ = cache.process_trace(reader)
    return (time.perf_counter() - began) * 1000, miss_ratio


# Its default hash table is far larger than this cache needs, so smaller ones are tried too.
print(json.dumps({name: min(replay(policy, power) for power in (16, 18, 24)) for name, policy in policies.items()}))
