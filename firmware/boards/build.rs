//! Writes the chosen board's memory map, for the linker and for the size of the arena.

use std::{env, fs, path::PathBuf};

const KB: u32 = 1024;
/// That of the micro:bit, which has least.
const FLASH_BYTES: u32 = 256 * KB;
/// Every static but the arena: the receive queue, the crash note and the runtime's own.
const OTHER_STATIC_BYTES: u32 = 96;
/// The RP2040's boot ROM runs the first 256 bytes of flash, and those start what follows them.
const BOOT_LOADER: &str = "MEMORY { BOOT2 : ORIGIN = 0x10000000, LENGTH = 256 }
SECTIONS { .boot2 : { KEEP(*(.boot2)) } > BOOT2 }
";
/// What the compiler calls to copy memory. `src/copy.rs` stands in for them all.
const COPY_ROUTINES: [&str; 8] = [
    "memcpy",
    "memmove",
    "__aeabi_memcpy",
    "__aeabi_memcpy4",
    "__aeabi_memcpy8",
    "__aeabi_memmove",
    "__aeabi_memmove4",
    "__aeabi_memmove8",
];

struct Memory {
    flash_at: u32,
    ram_at: u32,
    ram_bytes: u32,
    stack_bytes: u32,
}

fn chosen(feature: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{feature}")).is_some()
}

fn memory() -> Memory {
    let (flash_at, ram_at, ram_bytes, stack_bytes) = if chosen("NETDUINOPLUS2_32K") {
        (0x0800_0000, 0x2000_0000, 32 * KB, 2_528)
    } else if chosen("NETDUINOPLUS2") {
        (0x0800_0000, 0x2000_0000, 128 * KB, 4 * KB)
    } else if chosen("MICROBIT") {
        (0, 0x2000_0000, 16 * KB, 3 * KB)
    } else if chosen("PICO") {
        (0x1000_0100, 0x2000_0000, 256 * KB, 6 * KB)
    } else if chosen("RISCV32") {
        (0x8000_0000, 0x8010_0000, 256 * KB, 4 * KB)
    } else {
        panic!("no board is chosen: build with firmware/build BOARD")
    };
    Memory {
        flash_at,
        ram_at,
        ram_bytes,
        stack_bytes,
    }
}

fn main() {
    let Memory {
        flash_at,
        ram_at,
        ram_bytes,
        stack_bytes,
    } = memory();
    // The Pico's further statics are USB's, and the stack of its interrupts.
    let (boot_loader, pico_bytes) = if chosen("PICO") {
        (BOOT_LOADER, KB)
    } else {
        ("", 0)
    };
    let arena_words = (ram_bytes - stack_bytes - pico_bytes - OTHER_STATIC_BYTES) / 4;
    // The crash note is in no section, so that neither start-up code nor a loader clears it.
    let note_at = ram_at + stack_bytes;
    let statics_at = note_at + 4;
    let static_bytes = ram_at + ram_bytes - statics_at;

    // The stack lies below the statics: if it overflows, it faults and spoils no plan.
    let script = format!(
        r#"MEMORY {{
  FLASH : ORIGIN = {flash_at:#x}, LENGTH = {FLASH_BYTES}
  STACK : ORIGIN = {ram_at:#x}, LENGTH = {stack_bytes}
  RAM : ORIGIN = {statics_at:#x}, LENGTH = {static_bytes}
}}
{boot_loader}_crash_note = {note_at:#x};
_stack_end = ORIGIN(STACK);
_stack_start = ORIGIN(STACK) + LENGTH(STACK);
REGION_ALIAS("REGION_TEXT", FLASH);
REGION_ALIAS("REGION_RODATA", FLASH);
REGION_ALIAS("REGION_DATA", RAM);
REGION_ALIAS("REGION_BSS", RAM);
REGION_ALIAS("REGION_HEAP", RAM);
REGION_ALIAS("REGION_STACK", STACK);
/* Nothing unwinds. */
SECTIONS {{ /DISCARD/ : {{ *(.eh_frame) }} }}
"#
    );
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("memory.x"), script).expect("OUT_DIR is writable");
    fs::write(out.join("arena_words.rs"), arena_words.to_string()).expect("OUT_DIR is writable");

    for routine in COPY_ROUTINES {
        println!("cargo::rustc-link-arg-bins=--defsym={routine}=copy_bytes");
    }
    println!("cargo::rustc-link-search={}", out.display());
    // cortex-m-rt's script includes memory.x by itself; riscv-rt's does not.
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "riscv32") {
        println!("cargo::rustc-link-arg-bins=-Tmemory.x");
    }
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rerun-if-changed=build.rs");
}
