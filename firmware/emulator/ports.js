// The Pico's ports. Each joins a fresh chip to two queues of bytes, and gives a function that
// passes on what the chip has room for.

import { USBCDC } from 'rp2040js';

const BAUD = 115_200;
const UART_FUNCTION = 2;

function uart(chip, fromHost, toHost) {
  const [line] = chip.uart;
  const works = (pin) =>
    line.enabled && Math.abs(line.baudRate / BAUD - 1) < 0.02 && chip.gpio[pin].functionSelect === UART_FUNCTION;
  line.onByte = (byte) => works(0) && toHost.push(byte);
  return () => {
    while (fromHost.length > 0 && works(1) && !line.rxFIFO.full) line.feedByte(fromHost.shift());
  };
}

function usb(chip, fromHost, toHost) {
  const serial = new USBCDC(chip.usbCtrl);
  let connected = false;
  // USBCDC overlooks an endpoint that is made ready before it has read the descriptors.
  const onReady = chip.usbCtrl.onEndpointRead;
  const readyEarly = new Map();
  chip.usbCtrl.onEndpointRead = (endpoint, size) => (connected ? onReady(endpoint, size) : readyEarly.set(endpoint, size));
  serial.onDeviceConnected = () => {
    connected = true;
    readyEarly.forEach((size, endpoint) => onReady(endpoint, size));
  };
  serial.onSerialData = (bytes) => toHost.push(...bytes);
  return () => {
    while (fromHost.length > 0 && connected && !serial.txFIFO.full) serial.sendSerialByte(fromHost.shift());
  };
}

export const PORTS = { uart, usb };
