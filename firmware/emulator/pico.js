// A Pico made of rp2040js and of what that leaves out: the boot ROM's part, faults and resets.

import { RP2040 } from 'rp2040js';
import { blockSize, decodeBlock, familyID } from 'uf2';

const FLASH_AT = 0x1000_0000;
const FLASH_BYTES = 2 * 1024 * 1024;
const PAGE = 256;
const RP2040_FAMILY = familyID('Raspberry Pi RP2040');
const RAM_AT = 0x2000_0000;
const BOOT_LOADER_RUNS_AT = 0x2004_1f00;
const WATCHDOG = 0x40058;
const BY_TIMER = 1;
const HARD_FAULT = 3;
// Every instruction takes the same time, so that the chip's timer counts them.
const INSTRUCTIONS_PER_MICROSECOND = 125;
const MICROSECONDS_PER_RUN = 1000;

/** The flash that a UF2 file gives, if the boot ROM would take the file and start it. */
export function flashOf(file) {
  const flash = Buffer.alloc(FLASH_BYTES, 0xff);
  for (let at = 0; at < file.length; at += blockSize) {
    const block = decodeBlock(new Uint8Array(file.subarray(at, at + blockSize)));
    const isPage = block.payload.length === PAGE && block.flashAddress % PAGE === 0;
    const isInTurn = block.blockNumber * blockSize === at && block.totalBlocks * blockSize === file.length;
    if (block.boardFamily !== RP2040_FAMILY || !isPage || !isInTurn) {
      throw new Error(`block ${at / blockSize} is not the next page of a whole file for the RP2040`);
    }
    flash.set(block.payload, block.flashAddress - FLASH_AT);
  }
  if (checksum(flash.subarray(0, PAGE - 4)) !== flash.readInt32LE(PAGE - 4)) {
    throw new Error('the second-stage boot loader does not match its checksum');
  }
  return flash;
}

/** CRC-32/MPEG-2. */
function checksum(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
  }
  return crc;
}

export class Pico {
  constructor(flash, connect) {
    this.flash = flash;
    this.connect = connect;
    this.boot();
  }

  /** Starts a fresh chip, with what a reset leaves of the last one. */
  boot() {
    const [last, chip] = [this.chip, new RP2040()];
    chip.flash.set(this.flash);
    const watchdog = chip.peripherals[WATCHDOG];
    if (last) {
      const { reason, scratchData } = last.peripherals[WATCHDOG];
      Object.assign(watchdog, { reason, scratchData });
      chip.sram.set(last.sram);
    } else {
      // That is how the boot ROM starts a file that it has just written.
      watchdog.reason = BY_TIMER;
    }
    chip.sram.set(this.flash.subarray(0, PAGE), BOOT_LOADER_RUNS_AT - RAM_AT);
    chip.core.SP = chip.core.PC = BOOT_LOADER_RUNS_AT;

    // rp2040js only reports a bad instruction or address, where the chip would fault.
    const fault = () => (this.upset ??= () => chip.core.exceptionEntry(HARD_FAULT));
    const warn = (_, text) => /(undefined|invalid memory) address|not implemented yet/.test(text) && fault();
    chip.onBreak = fault;
    chip.logger = { debug() {}, info() {}, warn, error: fault };
    watchdog.onWatchdogTrigger = () => {
      watchdog.alarm.enable = false; // Or it would ring for ever at the same instant.
      this.upset = () => this.boot();
    };

    this.chip = chip;
    this.upset = null;
    this.feedPort = this.connect(chip);
  }

  /** Runs for a while. Gives the milliseconds for which the chip would now sleep, if no byte came. */
  run() {
    for (let microsecond = 0; microsecond < MICROSECONDS_PER_RUN; microsecond++) {
      this.feedPort();
      const { core, clock } = this.chip;
      // rp2040js sleeps through an interrupt that was pending already.
      if (core.waiting && core.checkForInterrupts()) core.waiting = false;
      for (let i = 0; i < INSTRUCTIONS_PER_MICROSECOND && !core.waiting && !this.upset; i++) {
        core.executeInstruction();
      }
      clock.tick(1000);
      this.upset?.();
      this.upset = null;
    }
    const { core, clock } = this.chip;
    const sleeps = core.waiting && !core.interruptsUpdated;
    return sleeps ? Math.floor(clock.nanosToNextAlarm / 1e6) : 0;
  }

  pass(milliseconds) {
    this.chip.clock.tick(milliseconds * 1e6);
  }
}
