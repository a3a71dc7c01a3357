export const P = (name: string, value: number): number => Number(process.env['PK_' + name] ?? value);
