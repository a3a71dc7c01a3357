import { type DestinationStream, type Logger, levels, pino } from 'pino';
import { InputError } from '../problem/input-error.js';

/** JSON lines on standard error, or plain sentences where that is a terminal. */
export function createLog(level = 'info', destination: DestinationStream = standardError()): Logger {
  const names = [...Object.keys(levels.values), 'silent'];
  if (!names.includes(level)) {
    throw new InputError({ code: 'INVALID_VALUE', message: `The log level must be one of ${names.join(', ')}.` });
  }
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // A driver's error may carry its connection settings as properties.
      serializers: { err: (error) => ({ message: error?.message ?? String(error), stack: error?.stack }) },
      hooks: { streamWrite: (line) => line.replace(/(postgres(?:ql)?:\/\/[^:\s"]*:)[^\s"]*@/g, '$1***@') },
    },
    destination,
  );
}

function standardError(): DestinationStream {
  // A log on a full disk, or in a closed pipe, must not end the server.
  process.stderr.on('error', () => {});
  return process.stderr.isTTY ? { write: (line) => process.stderr.write(asSentence(line)) } : process.stderr;
}

function asSentence(line: string): string {
  const { time, level, msg, ...fields } = JSON.parse(line);
  const details = Object.entries(fields)
    .filter(([name, value]) => name !== 'pid' && name !== 'hostname' && value !== null)
    .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  const clock = new Date(time).toTimeString().slice(0, 8);
  return `${clock} ${level === 'info' ? '' : `${level}: `}${msg}${details.join('')}\n`;
}
