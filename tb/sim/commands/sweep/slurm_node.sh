#!/usr/bin/env bash
# Runs a command against a Slurm cluster of one node, on the loopback address, whose files are all
# in ./cluster. Its arrays are limited to three tasks.
#
#   slurm_node.sh CONTROLLER_PORT NODE_PORT COMMAND [ARGUMENT...]
set -euo pipefail
PATH=$PATH:/usr/sbin
cluster=$PWD/cluster
host=$(hostname -s)
mkdir -p "$cluster"/{state,spool}
(umask 077 && head -c 128 /dev/urandom >"$cluster/munge.key")

export SLURM_CONF=$cluster/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$1
SlurmdPort=$2
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$cluster/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MaxArraySize=3
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=3 State=IDLE
PartitionName=short Nodes=$host State=UP
CONF
shift 2

daemons=()
trap 'kill "${daemons[@]}" || true; wait' EXIT
munged --foreground --force --key-file="$cluster/munge.key" --socket="$cluster/munge.socket" \
  --pid-file="$cluster/munged.pid" --seed-file="$cluster/munged.seed" &>"$cluster/munged.log" &
daemons+=($!)
for _ in $(seq 100); do [[ -S $cluster/munge.socket ]] || sleep 0.1; done
slurmctld -D -c &>"$cluster/slurmctld.log" &
daemons+=($!)
slurmd -D -N "$host" &>"$cluster/slurmd.log" &
daemons+=($!)

for _ in $(seq 60); do
  if [[ $(sinfo --noheader --format=%T 2>&1) == idle ]]; then
    "$@"
    exit
  fi
  sleep 0.5
done
tail "$cluster"/*.log >&2
exit 99
