//! What a module without `std` must bring itself. With `std` it would be several kilobytes larger.

use core::alloc::{GlobalAlloc, Layout};
use core::arch::wasm32;

const PAGE_BYTES: usize = 1 << 16;

/// There are a dozen allocations, and the whole memory is thrown away after them.
struct FreshPages;

// SAFETY: each allocation is new memory of at least its size, and is aligned to a page.
unsafe impl GlobalAlloc for FreshPages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match wasm32::memory_grow(0, layout.size().div_ceil(PAGE_BYTES)) {
            usize::MAX => core::ptr::null_mut(),
            page => (page * PAGE_BYTES) as *mut u8,
        }
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: FreshPages = FreshPages;

#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    wasm32::unreachable()
}
