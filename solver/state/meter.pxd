from .bits cimport i64, unlikely, word

cdef extern from *:
    """
    #ifdef __POPCNT__
    #define lacks_popcnt() (!__builtin_cpu_supports("popcnt"))
    #else
    #define lacks_popcnt() 0
    #endif
    """
    bint lacks_popcnt() noexcept

cdef struct Meter:
    i64 ccks
    i64 vcks
    i64 word_ops
    i64 revisions
    i64 support_searches
    # Steps that no counter reports, each about as dear as a check. Limits are polled by `work_done`, so any
    # loop that can run long without a counted step adds to it. The tactics of `fast` take turns by it too.
    i64 other_work
    i64 next_poll
    bint stopped    # once set, every routine gives up at once and the domains mean nothing
    void* watch
    i64 check_cost  # the units of work added to each constraint check
    word product    # what that work has computed so far

ctypedef Meter* MeterRef


cdef class Watch:
    cdef Meter counters
    cdef MeterRef meter
    cdef object deadline, memory_limit
    cdef readonly object error

    cdef bint poll(self) noexcept
    cdef void pay_for(self, i64 checks) noexcept
    cdef void halt(self, BaseException cause) noexcept


cdef inline i64 work_done(MeterRef meter) noexcept:
    return meter.ccks + meter.vcks + meter.word_ops + 16 * meter.revisions + meter.other_work


cdef inline bint must_stop(MeterRef meter) noexcept:
    """Cheap enough for inner loops: it looks at the clock and at signals only now and then."""
    return work_done(meter) >= meter.next_poll and (<Watch>meter.watch).poll()


cdef inline void count_checks(MeterRef meter, i64 checks) noexcept:
    meter.ccks += checks
    if unlikely(meter.check_cost):
        (<Watch>meter.watch).pay_for(checks)
