#!/usr/bin/env bash
# A batch in shards under GNU parallel:
#
#   parallel.sh SHARDS DIR PATH... [options of orthic batch]
#
# To use other machines that see the same folders, set PARALLEL="--sshlogin one,two --workdir .".
set -u
shards=$1 out=$2
shift 2
seq "$shards" | parallel --quote "${ORTHIC:-orthic}" batch "$@" --out "$out" --jobs 1 --shard "{}/$shards"
failed=$?
"${ORTHIC:-orthic}" batch --summarize "$out" && exit "$failed"
