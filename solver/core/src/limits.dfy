// What `Limits::less` and `Limits::after` promise of each limit.

predicate IsLeft(left: Option<u64>, limit: Option<u64>, spent: u64) {
  left.Some? ==> limit.Some? && left.value + spent >= limit.value
}

predicate IsAfter(total: Option<u64>, limit: Option<u64>, counted: u64) {
  total.Some? ==> limit.Some? && total.value == Min(counted + limit.value, u64::MAX)
}
