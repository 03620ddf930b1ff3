//! Hints to the operating system about memory.

/// An empty vector for a table that is read at random. On Linux a large one asks for huge
/// pages, since misses in address translation otherwise dominate each look-up.
pub fn table_with_capacity<T>(capacity: usize) -> Vec<T> {
    let table: Vec<T> = Vec::with_capacity(capacity);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let offset = table.as_ptr().addr().next_multiple_of(HUGE_PAGE) - table.as_ptr().addr();
        let length = (capacity * size_of::<T>()).saturating_sub(offset) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            // SAFETY: the range lies inside the allocation, and this advice never changes contents.
            unsafe { libc::madvise(table.as_ptr().cast_mut().byte_add(offset).cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
    table
}
