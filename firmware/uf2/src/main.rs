//! `orienteer-uf2 ELF UF2`, for `firmware/build`.

use std::{env, error::Error, fs};

use elf2flash_core::{NoProgress, boards::RP2040, elf2uf2};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, elf, uf2] = &Vec::from_iter(env::args_os())[..] else {
        return Err("usage: orienteer-uf2 ELF UF2".into());
    };
    let mut blocks = Vec::new();
    elf2uf2(fs::read(elf)?, &mut blocks, &RP2040, NoProgress)?;
    Ok(fs::write(uf2, blocks)?)
}
