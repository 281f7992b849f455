// Files as other programs lay them out. Each expected sample was worked out from the file itself.

import { questionOf, readSample } from "@hazely/io";
import { describe, expect, test } from "vitest";
import { optionsOf, outcomeOf, refusal, rowsOf, STYLES, workbook } from "./support.js";

const AS_OF = { asOf: "2022-01-01" };
const SHIPMENTS = "1+x236 2+x251 3+x186 <1x9 1..2x11 2..3x7";
const NEVADA = { layout: "nevada" };

describe("reads with no doubt", () => {
  test.each([
    // Maintenance systems
    [
      "Tag,Commissioned,Date of Failure,Status|A,14-Mar-2018,01-Jun-2020,Failed|B,20-Mar-18,,Running",
      "810 1383+",
      AS_OF,
    ],
    [
      "Tag,In Service Date,Out of Service Date|B,3/20/2018 12:00 AM,3/21/2018 12:00 PM",
      "36",
      { unit: "hours" },
    ],
    [
      "Pumps|Printed,2024-01-05|Asset,Installed,Failed|P,2019-01-03,2021-04-05|Q,2019-02-03,2019-02-03",
      "823 <1",
    ],
    [
      "Asset,Installed,Failed,Removed|P,2021-01-01,2021-01-11,|Q,2021-01-01,,2021-01-21|R,2021-12-02,,",
      "10 20+ 30+",
      AS_OF,
    ],
    ["Asset,Installed,Failed|P,43466,44291|Q,43400,", "825 1162+", AS_OF],
    ["Asset,Installed,Failed|P,20190103,20210405|Q,20190203,99991231", "823 1063+", AS_OF],
    ["Asset;Einbaudatum;Ausfalldatum|P;03.01.2019;05.04.2021", "823"],
    [
      'Asset,Installed,Failed|P,"Jan 3, 2019","April 5, 2021"|Q,3 February 2019,still running',
      "823 1063+",
      AS_OF,
    ],
    ["Asset,Install Date,Failure Date|P,2021-12-30,", "2+", AS_OF],
    ["Installed,Failed|2020-01-01,2024-01-01", "4", { unit: "years" }],
    ["Year installed,Year failed|2001,2009|2005,2011", "6 8"],
    ["Asset,Run time|A,120:30|B,95:15+", "120.5 95.25+"],
    ["Asset,Repair time (h),Uptime (h)|A,4,1200|B,7,900", "900 1200"],
    ["Hours,Status|50,Failed|60,Active|70,In Service", "50 60+ 70+"],
    ["Hours,Still in service|50,no|60,yes", "50 60+"],
    ["Hours to failure,Current hours|120,|,500|300,", "120 300 500+"],
    ["ID,hours,remarks|101,50,noisy|102,60,|107,70,leak at seal", "50 60 70"],
    ["Asset,Hours|# 2 feed pump,220|Fan,310|# a comment|#3,400", "220 310 400"],
    ["Life|1,200 h|850.5 hrs|4100h+", "850.5 1200 4100+"],
    ["Life|3 years|18 months", "1.5 3", { unit: "years" }],
    // Test laboratories
    ["T (°C),t (h)|150,1200|170,800", "800 1200"],
    ["Load (kN),N,Runout|30,120000,no|28,2000000,yes", "120000 2000000+"],
    ["Stress,N|300,120000|280,250000", "120000 250000"],
    ["Hours,Suspended|50,|60,x", "50 60+"],
    ["value,below_lod|7.7,no|0.75,yes", "7.7 <0.75"],
    // Weibull++, Minitab and JMP
    ["Last Inspected,State F or S,State End Time|0,F,50|50,F,50|40,S,60", "50 60+ <50"],
    ["Start,End,Frequency|*,10,20|10,20,10|20,*,83", "20+x83 <10x20 10..20x10"],
    ["Time Left,Time Right,Count|.,100,3|200,.,12", "200+x12 <100x3"],
    ["Time,Censoring,Count|50,Exact,1|60,Right,4|70,Left,2", "50 60+x4 <70x2"],
    ["Hours,Type|50,Failed|60,Right Censored|70,Left Censored", "50 60+ <70"],
    ["From (h),To (h),Failed,Suspended|0,100,3,1|100,200,5,12", "100+ 200+x12 <100x3 100..200x5"],
    ["Failures,Qty,Suspensions,Qty|10,2,30,5|20,1,,", "10x2 20 30+x5"],
    ["time1,time2|NA,10|5,20|7,NA", "7+ <10 5..20"],
    ['Asset,Hours,Qty|,-,-|A,5,"1,200"', "5x1200"],
    ["Cycles to failure|5|7", "5 7"],
    ["Failure times,Suspension times|120,500|300,", "120 300 500+"],
    ["Month,Sold,1,2,3|Jan,200,2,5,7|Feb,260,3,6,|Mar,240,4,,", SHIPMENTS, NEVADA],
    [
      "Month,Qty,2020-02,2020-03,2020-04|2020-03,240,,,4|2020-01,200,2,5,7|2020-02,260,,3,6",
      SHIPMENTS,
      NEVADA,
    ],
    [
      "Month,Shipped,Feb,Mar,Apr,Total|Jan,200,2,5,7,14|Feb,260,0,3,6,9|Mar,240,0,0,4,4",
      SHIPMENTS,
      NEVADA,
    ],
    ["Month,Shipped,Feb,Mar|Jan,20,,5|Feb,30,,", "1+x30 2+x15 1..2x5", NEVADA],
    // R, pandas, lifelines and SurPyval
    ["L,R|1,3|2,Inf", "2+ 1..3"],
    ["T,E|6,1|13,0", "6 13+"],
    ["duration,event_observed|5 days 03:00:00,True|0 days 12:00:00,False", "123 12+"],
    ["xl,xr,c,n|1,3,2,2|4,4,0,1|5,inf,1,3|2,2,-1,1", "4 5+x3 <2 1..3x2"],
    ['{"columns":["hours","failed"],"index":[0,1],"data":[[450,true],[460,false]]}', "450 460+"],
    ['{"0":{"hours":450,"failed":true},"1":{"hours":460,"failed":false}}', "450 460+"],
    [
      '{"schema":{"fields":[]},"data":[{"index":0,"hours":450},{"index":1,"hours":460}]}',
      "450 460",
    ],
    ['{"0":450,"1":460}', "450 460"],
    ['{"left":{"0":1,"1":NaN},"right":{"0":null,"1":4}}', "1+ <4"],
    ['{"failures":[12,15],"right_censored":[40]}', "12 15 40+"],
    [
      '[{"installed":1609459200000,"failed":1610323200000},{"installed":1609459200000,"failed":null}]',
      "10 365+",
      AS_OF,
    ],
    ['[{"installed":"2019-01-01T00:00:00.000Z","removed":"2019-01-02T14:00:00+02:00"}]', "1.5"],
    // Typed by hand
    ["hours|1468, 1872, 475+", "1468 1872 475+"],
    ["hours|300 h ± 20 h|ca. 600", "280/300/300/320 540/600/600/660", { vague: "10%" }],
    ["id;hours|a;300,5 ± 2,5|b;400 ± 5 %", "298/300.5/300.5/303 380/400/400/420"],
  ])("%s", async (text, read, options) => {
    expect(await outcomeOf(text, options)).toMatchObject({ read, doubts: [] });
  });
});

/** The options that each "pass …" of a message gives when typed into a shell. */
function adviceIn(message) {
  const flags = /pass "?((?:--[\w-]+ (?:"[^"]*"|[.,](?=")|[\w%-]+(?:\.\w+)*) ?)+)/g;
  return [...message.matchAll(flags)].map(([, typed]) =>
    optionsOf(typed.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""))),
  );
}

// After the file and the code of its doubt comes the sample that each choice, in order, says that it is.
test.each([
  ["age,os_months,event|62,6.5,1|55,13,0", "rival-time", ["62 55+", "6.5 13+"]],
  ["hours,km|50,3000|60,4000", "which-time", ["50 60", "3000 4000"]],
  ["50,1|60,0|70,1", "which-time", ["50 70 60+", "60 50+ 70+", "50 60 70", "50.1 60 70.1"]],
  [
    "Asset,Status|10004512,F|10004533,S|10004571,F",
    "doubtful-time",
    ["10004512 10004571 10004533+"],
  ],
  ["Frequency,Cycles|10,1200|30,4100", "doubtful-count", ["1200x10 4100x30", "1200 4100"]],
  ["n,hours|1,50|2,60|3,70", "doubtful-count", ["50 60x2 70x3", "50 60 70"]],
  ["hours,pumps|50,3|60,12", "unused-count", ["50x3 60x12", "50 60"]],
  ["Hours,Lifecycle|50,Retired|60,Active", "unused-status", ["50 60+", "50 60"]],
  ["Hours,Removed on|50,2020-01-01|60,NA", "unused-status", ["50 60+", "50 60"]],
  ["Hours,Censor|50,0|60,1", "unused-status", ["60 50+", "50 60+", "50 60"]],
  [
    "Hours,Failure mode|50,wear|60,|70,seal",
    "unused-status",
    ["50 70 60+", "60 50+ 70+", "50 70 60+", "50 60 70"],
  ],
  ["hours,c|3,0|5,1|7,-1", "unused-status", ["5 3+ <7", "3 5+ <7", "3 5 7"]],
  ["x,c|3,0|5,1", "doubtful-status", ["5 3+", "3 5+"]],
  ["Hours,Status|50,2|60,1", "status-values", ["50 60+", "60 50+"]],
  ["Hours,State|50,F|20,L|60,S", "status-values", ["50 60+ <20"]],
  ["Hours,Status|50,Failed|60,Active|70,Replaced", "status-values", ["50 70 60+", "50 60+ 70+"]],
  [
    "Hours at install,Hours at removal|100,900|200,250",
    "unused-entry",
    ["250@200 900@100", "100..900 200..250", "50 800", "250 900"],
  ],
  ["Last inspected,Hours|100,120|200,300", "unused-bound", ["100..120 200..300", "120 300"]],
  [
    "hours,units,failed|6,100,5|20,90,16",
    "layout",
    ["6+x95 20+x74 <6x5 <20x16", "6+x5 20+x74 <6x5 6..20x16"],
  ],
  [
    "Hours,Failed,Suspended|100,2,1|200,3,4",
    "layout",
    ["100x2 200x3 100+ 200+x4", "100+ 200+x4 <100x2 100..200x3", "100+ 200+x4 <100x2 <200x3"],
  ],
  [
    "Hours,Passed,Failed|100,9,1|200,6,3",
    "layout",
    ["100 200x3 100+x9 200+x6", "200+x6 <100 100..200x3", "100+x9 200+x6 <100 <200x3"],
  ],
  ["Month,Shipped,Feb,Mar,Apr|Jan,200,2,5,7|Feb,260,,3,6|Mar,240,,,4", "layout", [SHIPMENTS]],
  ["Installed,Failed|01/02/2019,01/03/2019", "date-order", ["28", "1"]],
  ["Life,UoM|12,h|2,d", "mixed-units", ["12 48"]],
  ["hours,supplier|50,north|60,south|70,north", "unused-labels", ["50 60 70", "50 60 70"]],
])(
  "each piece of advice on %s leads to the reading that it describes",
  async (text, code, samples) => {
    const { doubts } = await outcomeOf(text);
    expect(doubts.map((doubt) => doubt.code)).toEqual([code]);
    const [{ choices, message }] = doubts;
    expect(message).not.toMatch(/remove the/i);
    expect(choices.map(({ label }) => label).join()).not.toContain("--");
    expect(adviceIn(message)).toEqual(choices.map(({ options }) => options));
    const outcomes = await Promise.all(choices.map(({ options }) => outcomeOf(text, options)));
    expect(outcomes).toMatchObject(samples.map((read) => ({ read, doubts: [] })));
  },
);

test.each([
  ["hours,inspected,failed|4,39,0|10,53,4", { count: "failed" }, "--layout inspected"],
  ["hours,units,failed|6,100,5|20,99,16", { layout: "readout" }, "only 95 survived"],
  ["hours,units,failed|6,4,5", { layout: "inspected" }, "5 failures cannot come from 4"],
  ["hours,c|3,0|5,1|7,-1", { status: "c", failed: "0" }, "--before -1"],
  ["hours,c|3,0|5,1", { status: "c" }, "--failed 0"],
  ["Hours,Status|5,Active|6,Suspended|7,Out", { running: "Active" }, "--running Suspended"],
  ["Hours,Status|5,Active|7,Out", { running: "Actve" }, "no row has the status"],
  ["Installed,Failed|2019-02-30,2020-01-01", {}, "is not a date"],
  ["Installed,Failed|2021-01-01,2020-01-01", {}, "comes after"],
  ["Installed,Failed|13/01/2019,01/13/2020", {}, "some dates have the day first"],
  ["Hours,Status|220,F|#310,S", {}, "would be data"],
  ["id,time|1,5|1,9|2,4", {}, "several rows"],
  ["time|12:30|9:15", {}, "times of day"],
  ["Hours,Fleet size|5,2|6,30", {}, '--count "Fleet size"'],
  ['Hours,Vehicles|5,2|6,"1,200"', {}, "--count Vehicles"],
  ["patient,age,status|1,60,1|2,50,0", {}, "a person's age"],
  ["left,right|0,10|7,999999", {}, "no end"],
  ["Installed,Warranty end|2019-01-01,2020-01-01", {}, "needs a start and an end"],
  ["hours|10±20", {}, "below 0"],
  ["Life|120|30 d", {}, "some have none"],
  ["hours,lot|5,a|6,", { by: "lot" }, "line 3, column lot"],
  ["hours,volts|5,10|6,high|7,20", { covariates: ["volts"] }, "line 3, column volts"],
  ["hours,heat|5,10 °C|6,300 K", { covariates: ["heat"] }, "one unit"],
  ["hours,status,mode|5,1,seal|6,1,", { cause: "mode" }, "has no cause"],
  ["hours,truncated_at|5,4", {}, "column truncated_at"],
])("does not pass %s in silence with %j", async (text, options, words) => {
  const { doubts } = await outcomeOf(text, options);
  expect(doubts.map(({ message }) => message).join()).toContain(words);
});

describe("a long file", () => {
  const rows = (row) => Array.from({ length: 600 }, (_, i) => row(i)).join("|");

  test("is read by what its last rows show", async () => {
    const flags = await outcomeOf(`hours,failed|${rows(() => "5,F")}|6,T`);
    expect(flags.read).toBe("6 5+x600");
    const dates = await outcomeOf(
      `In,Out|${rows(() => "01/02/2019,01/03/2019")}|13/02/2019,13/03/2019`,
    );
    expect(dates.read).toBe("28x601");
    const counts = await outcomeOf(`hours,machines|${rows(() => "5,1")}|6,40`);
    expect(counts.doubts[0].code).toBe("unused-count");
  });

  test("may have a status of many values and a blank", async () => {
    const text = `hours,ticket|${rows((i) => `5,T${i}`)}|6,`;
    const [{ choices }] = (await outcomeOf(text)).doubts;
    expect((await outcomeOf(text, choices[0].options)).read).toBe("5x600 6+");
  });

  test("shares a position among rows with equal conditions", async () => {
    const text = `hours,lot,volts|${rows((i) => `${i + 1},${"ba"[i % 2]},${(i % 150) - 3}`)}`;
    const { sample } = await readSample(text.replaceAll("|", "\n"), {
      by: "LOT",
      covariates: ["volts"],
    });
    const [lots, volts] = ["LOT", "volts"].map((key) => sample.conditions.get(key));
    expect(volts).toBeInstanceOf(Float64Array);
    expect(volts).toHaveLength(150);
    for (const { a, condition } of rowsOf(sample))
      expect([condition, lots[condition], volts[condition]]).toEqual([
        (a - 1) % 150,
        "ba"[(a - 1) % 2],
        ((a - 1) % 150) - 3,
      ]);
  });
});

// A space before each line keeps it from the fast path.
test("plain lines give the same conditions as any others", async () => {
  const lines = Array.from({ length: 60 }, (_, i) =>
    [
      i + 1,
      ["1", "01", "b"][i % 3],
      ["seal", "", "0", "7", "none"][i % 5],
      i % 4 ? i / 2 : -3,
    ].join(),
  );
  const read = async (pad) => {
    const { sample } = await readSample(
      `time,lot,mode,heat\n${lines.map((line) => `${pad}${line}\n`).join("")}`,
      { by: "lot", cause: "mode", covariates: ["heat"] },
    );
    return [rowsOf(sample), sample.conditions];
  };
  expect(await read("")).toEqual(await read(" "));
});

test("a unit with no cause is still running, and a survivor has no cause", async () => {
  for (const text of [
    "time,mode\n5,seal\n6,\n7,censored",
    "time,status,mode\n5,1,seal\n6,0,\n7,0,seal",
  ]) {
    const { sample } = await readSample(text, { cause: "mode" });
    expect([...sample.running.time]).toEqual([6, 7]);
    expect(sample.conditions.get("mode")).toEqual(["seal", ""]);
  }
});

test.each([
  ["Time (h)|5", "hours"],
  ["Cycles to failure|5", "cycles"],
  ["Life|5 km", "km"],
  ["Life (landings)|5", "landings"],
  ["Million revolutions|5", "million revolutions"],
  ["life,unit|5,days", "days"],
  ["time|5", undefined],
])("the unit of %s is %s", async (text, unit) => {
  expect((await outcomeOf(text)).unit).toBe(unit);
});

test("shows the columns, whether the file is read or refused", async () => {
  const text = "id,Hours,cens\nu1,5,1\nu2,6,0";
  const roles = ({ columns }) => columns.map(({ role }) => role);
  const question = questionOf(await refusal(readSample(text)));
  expect(question.columns[1]).toEqual({
    name: "Hours",
    key: "Hours",
    role: "time",
    cells: ["5", "6"],
  });
  expect(roles(await readSample(text, question.choices[0].options))).toEqual([
    undefined,
    "time",
    "status",
  ]);
});

describe("a workbook", () => {
  const styled = (style, days) => [`s="${STYLES[style]}"`, `<v>${days}</v>`];

  test("keeps the time of day in a date, and the seconds in a duration", async () => {
    const dates = workbook({
      Data: [
        ["Installed", "Failed"],
        [styled("date", 45000.25), styled("customDate", 45002)],
      ],
    });
    expect((await outcomeOf(dates)).read).toBe("1.75");
    const clocks = workbook({ Data: [["Uptime"], [styled("elapsed", 2 + 36 / 86_400)]] });
    expect((await outcomeOf(clocks)).read).toBe("48.01");
  });

  test("has a column accounted for that starts far down", async () => {
    const rows = [["hours"], ...Array.from({ length: 300 }, () => [5]), [6, "suspended"]];
    expect((await outcomeOf(workbook({ Data: rows }))).doubts[0].message).toContain("--status 2");
  });
});
