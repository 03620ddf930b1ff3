//! Asking the operating system for memory, and about it.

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

/// The limit on this process's address space, as `ulimit -v` or `-d` sets it.
pub fn address_space_limit() -> Option<usize> {
    #[cfg(unix)]
    return [libc::RLIMIT_AS, libc::RLIMIT_DATA]
        .into_iter()
        .filter_map(|resource| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: `getrlimit` only writes to the struct that it is given.
            let is_set = unsafe { libc::getrlimit(resource, &mut limit) } == 0 && limit.rlim_cur != libc::RLIM_INFINITY;
            usize::try_from(limit.rlim_cur).ok().filter(|_| is_set)
        })
        .min();
    #[cfg(not(unix))]
    None
}

/// The most memory that this process has held, in bytes, where the system tells.
pub fn peak_memory() -> Option<u64> {
    // On Linux `getrusage` would count the parent's memory too.
    if cfg!(target_os = "linux") {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
        return Some(kibibytes.parse::<u64>().ok()? << 10);
    }
    #[cfg(unix)]
    {
        // SAFETY: `rusage` is plain integers, and `getrusage` only writes to the one it is given.
        let (status, usage) = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            (libc::getrusage(libc::RUSAGE_SELF, &mut usage), usage)
        };
        let unit = if cfg!(target_vendor = "apple") { 1 } else { 1024 };
        u64::try_from(usage.ru_maxrss).ok().filter(|_| status == 0).map(|peak| peak * unit)
    }
    #[cfg(not(unix))]
    None
}
