"""Replays an oracleGeneral file in libCacheSim: replay.py FILE POLICY HASHPOWER CAPACITY...

Prints the time in ms, and the miss ratios. A hash table has 2^HASHPOWER places for each 10,000 items of capacity.
"""

import json
import math
import sys
import time

import libcachesim as lib

path, name, power, *capacities = sys.argv[1:]
policy = {
    "lru": lib.LRU, "fifo": lib.FIFO, "sieve": lib.Sieve, "s3-fifo": lib.S3FIFO, "arc": lib.ARC, "random": lib.Random,
    "slru": lib.SLRU, "2q": lib.TwoQ, "lirs": lib.LIRS, "w-tinylfu": lib.WTinyLFU, "gdsf": lib.GDSF,
    "clock": lib.Clock, "lfu": lib.LFU}[name]

spent, ratios = 0, []
for capacity in map(int, capacities):
    reader = lib.TraceReader(path, lib.TraceType.ORACLE_GENERAL_TRACE, lib.ReaderInitParam(ignore_obj_size=True))
    cache = policy(capacity, hashpower=int(power) + round(math.log2(capacity / 10_000)))
    began = time.perf_counter()
    ratios.append(cache.process_trace(reader)[0])
    spent += time.perf_counter() - began
print(json.dumps({"time": spent * 1000, "answer": ratios}))
