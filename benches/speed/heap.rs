//! Counts the bytes on the heap.

use peak_alloc::PeakAlloc;

#[global_allocator]
pub static HEAP: PeakAlloc = PeakAlloc;

/// The time that some work takes, and the most that it adds to the heap.
pub fn cost(work: impl FnOnce()) -> (std::time::Duration, usize) {
    HEAP.reset_peak_usage();
    let (before, start) = (HEAP.current_usage(), std::time::Instant::now());
    work();
    (start.elapsed(), HEAP.peak_usage() - before)
}
