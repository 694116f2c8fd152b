//! The passes and glslang make many small allocations, which mimalloc serves faster than the system's allocator.

// Here it replaces `malloc` itself.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
use mimalloc as _;

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    shadelint::cli::main()
}
