import * as v from "valibot";

export const described = <S extends v.GenericSchema>(schema: S, text: string) =>
  v.pipe(schema, v.description(text));

export const positive = () => v.pipe(v.number(), v.finite(), v.gtValue(0));

export const increasing = (least: number) =>
  v.pipe(
    v.array(v.pipe(v.number(), v.finite(), v.minValue(0))),
    v.check(
      (times) => times.length >= least && times.every((t, i) => i === 0 || t > times[i - 1]),
      `must be ${least} or more times in increasing order`,
    ),
  );
