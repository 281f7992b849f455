// Hazely 0.1.0. Only `npm run release:freeze` may change this folder.

declare module "@hazely/all" {
import type { Plugin as Plugin_2 } from '@hazely/core';
const plugins: readonly Plugin_2[];
export default plugins;
export { plugins }
}

declare module "@hazely/bayes-conjugate" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
export const bayesConjugate: EstimatorFactory<typeof schemas>;
const _default: Plugin_2;
export default _default;
const schemas: {
    loss: v.SchemaWithPipe<readonly [v.OptionalSchema<v.PicklistSchema<["squared", "quadratic", "mlinex"], undefined>, "squared">, v.DescriptionAction<"squared" | "quadratic" | "mlinex", "The loss function, applied to θ">]>;
    c: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, "must be from -1000 to 1000, and not 0">]>, undefined>, v.DescriptionAction<number | undefined, "The constant of the mlinex loss; above 0, an overestimate of θ costs more">]>;
    jeffreys: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, "must be finite">]>, 0.5>, v.DescriptionAction<number, "j in the prior θ^(−2j)">]>;
    inverseGamma: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.ArraySchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, "must be finite">, v.GtValueAction<number, 0, "must be above 0">]>, undefined>, v.LengthAction<number[], 2, "must hold two numbers">]>, undefined>, v.DescriptionAction<number[] | undefined, "[shape, scale] of an inverse-gamma prior on θ, in place of Jeffreys's">]>;
};
}

declare module "@hazely/bayes-mcmc" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
export const bayesMcmc: EstimatorFactory<typeof schemas>;
const _default: Plugin_2;
export default _default;
const schemas: {
    priors: v.SchemaWithPipe<readonly [v.OptionalSchema<v.RecordSchema<v.StringSchema<undefined>, v.StrictObjectSchema<{
        readonly gamma: v.OptionalSchema<v.SchemaWithPipe<readonly [v.ArraySchema<v.NumberSchema<undefined>, undefined>, v.LengthAction<number[], 2, `must hold 2 numbers (${string})`>, v.TransformAction<number[], [number, number]>, v.TupleSchema<[v.GenericSchema<number>, v.GenericSchema<number>], undefined>]>, undefined>;
        readonly normal: v.OptionalSchema<v.SchemaWithPipe<readonly [v.ArraySchema<v.NumberSchema<undefined>, undefined>, v.LengthAction<number[], 2, `must hold 2 numbers (${string})`>, v.TransformAction<number[], [number, number]>, v.TupleSchema<[v.GenericSchema<number>, v.GenericSchema<number>], undefined>]>, undefined>;
        readonly lognormal: v.OptionalSchema<v.SchemaWithPipe<readonly [v.ArraySchema<v.NumberSchema<undefined>, undefined>, v.LengthAction<number[], 2, `must hold 2 numbers (${string})`>, v.TransformAction<number[], [number, number]>, v.TupleSchema<[v.GenericSchema<number>, v.GenericSchema<number>], undefined>]>, undefined>;
        readonly uniform: v.OptionalSchema<v.SchemaWithPipe<readonly [v.ArraySchema<v.NumberSchema<undefined>, undefined>, v.LengthAction<number[], 2, `must hold 2 numbers (${string})`>, v.TransformAction<number[], [number, number]>, v.TupleSchema<[v.GenericSchema<number>, v.GenericSchema<number>], undefined>]>, undefined>;
    }, undefined>, undefined>, undefined>, v.DescriptionAction<{
        [x: string]: {
            gamma?: [number, number] | undefined;
            normal?: [number, number] | undefined;
            lognormal?: [number, number] | undefined;
            uniform?: [number, number] | undefined;
        };
    } | undefined, "A gamma, normal, lognormal or uniform prior for each parameter, as in {\"shape\": {\"gamma\": [2, 1]}}">]>;
    chains: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, `must be a whole number from ${number} to ${number}`>]>, 4>, v.DescriptionAction<number, "The number of chains">]>;
    iterations: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, `must be a whole number from ${number} to ${number}`>]>, 5000>, v.DescriptionAction<number, "Of each chain, burn-in included">]>;
    burnIn: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, `must be a whole number from ${number} to ${number}`>]>, undefined>, v.DescriptionAction<number | undefined, "Iterations to discard from each chain; a fifth unless given">]>;
    loss: v.SchemaWithPipe<readonly [v.OptionalSchema<v.PicklistSchema<["squared", "quadratic", "mlinex", "linex"], undefined>, "squared">, v.DescriptionAction<"squared" | "quadratic" | "mlinex" | "linex", "The loss function, applied to each parameter">]>;
    c: v.SchemaWithPipe<readonly [v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, "must be a finite number other than 0">]>, undefined>, v.DescriptionAction<number | undefined, "The constant of mlinex or linex; above 0, an overestimate costs more">]>;
    proposal: v.SchemaWithPipe<readonly [v.OptionalSchema<v.PicklistSchema<["adaptive", "gamma"], undefined>, "adaptive">, v.DescriptionAction<"gamma" | "adaptive", "How Metropolis-Hastings proposes its moves">]>;
};
}

declare module "@hazely/centroid" {
import { DefuzzifierFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
export const centroid: DefuzzifierFactory<Record<never, never>>;
const _default: Plugin_2;
export default _default;
}

declare module "@hazely/cluster" {
import type { Controls } from '@hazely/runner';
import { Executor } from '@hazely/runner/executor';
import type { PluginOptions } from '@hazely/runner';
export function redisQueue(url: string): Executor;
export interface ServeOptions extends PluginOptions, Controls {
    readonly stallSeconds?: number;
    readonly workers?: number;
}
export function serveQueue(url: string, options?: ServeOptions): Promise<never>;
}

declare module "@hazely/core" {
import { Matrix } from '@hazely/numerics';
import { Random } from '@hazely/numerics';
import * as v from 'valibot';
export function algebraicSum(x: FuzzySet, y: FuzzySet): FuzzySet;
export interface Answer {
    readonly interval: Interval | null;
    readonly value: number;
}
export const API_VERSION = 1;
export interface Capabilities<K extends string = string> {
    readonly estimatorDefaults?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
    fromLMoments?(moments: Pick<Moments, "mean" | "l2">): Params<K>;
    fromMoments?(moments: Pick<Moments, "mean" | "variance">): Params<K>;
    inverseCumulativeHazards?(column: Float64Array, params: Params<K>): void;
    readonly location?: K;
    momentCovariance?(params: Params<K>): Matrix;
    readonly multiplier?: Multiplier<K>;
    readonly paper?: ProbabilityPaper<K>;
    tailIndex?(params: Params<K>): number;
}
export class Catalog {
    constructor(plugins: readonly Plugin_2[]);
    defuzzifier(name: string, options?: JsonOptions): Defuzzifier;
    distribution(name: string): Distribution;
    estimator(name: string, options?: JsonOptions, distribution?: Distribution): Estimator;
    list<L extends List>(list: L): Plugin_2[L][number][];
    readonly plugins: readonly Plugin_2[];
    scheme(name: string, options?: JsonOptions): Scheme;
    get versionsUsed(): Record<string, string>;
}
export interface Cell {
    readonly models: readonly Model[];
    readonly n: number;
    readonly params: Params;
    readonly targets: readonly Target[];
}
export interface Chunk {
    readonly cell: number;
    readonly from: number;
    readonly to: number;
}
export function chunkEnd(from: number): number;
export interface ChunkOptions {
    onEstimate?(record: EstimateRecord): void;
    readonly prior?: Summary;
}
export function chunksOf(input: Plan): Generator<Chunk>;
export function compareFits(observed: Sample, catalog: Catalog, request: FitRequest): Comparison;
export interface Comparison {
    readonly defuzzifier: string | undefined;
    readonly fits: readonly NamedFit[];
    readonly sample: Sample;
}
export interface ComparisonRecord {
    readonly data: {
        units: number;
        exact: number;
        censored: number;
        fuzzy: number;
    };
    readonly defuzzifier?: string;
    readonly fits: readonly (FitRecord | FailureRecord)[];
    readonly format: 1;
}
export function complement(set: FuzzySet): FuzzySet;
export interface Configurable<S extends OptionSchemas, T> {
    (options?: OptionsInput<S>): T;
    readonly description: string;
    readonly name: string;
    readonly parts: Readonly<Record<string, Part>>;
    readonly schemas: S;
}
export interface Configured {
    readonly name: string;
    readonly options: Readonly<Record<string, unknown>>;
}
export interface Corners {
    readonly a: number;
    readonly b: number;
    readonly c: number;
    readonly d: number;
}
type Curve = (x: number) => number;
export function defineDefuzzifier<S extends OptionSchemas = Record<never, never>>(definition: DefuzzifierDefinition<S>): DefuzzifierFactory<S>;
export function defineDistribution<K extends string, D extends string = never>(definition: DistributionDefinition<K, D>): Distribution<K, D>;
export function defineEstimator<S extends OptionSchemas = Record<never, never>>(definition: EstimatorDefinition<S>): EstimatorFactory<S>;
export function definePlugin(definition: Pick<Plugin_2, "name" | "version"> & Partial<Omit<Plugin_2, "apiVersion">>): Plugin_2;
export function defineScheme<S extends OptionSchemas = Record<never, never>>(definition: SchemeDefinition<S>): SchemeFactory<S>;
export interface Defuzzifier extends Configured {
    readonly staysInSupport: boolean;
    value(corners: Corners): number;
}
export interface DefuzzifierDefinition<S extends OptionSchemas> extends Description<S> {
    readonly staysInSupport: boolean;
    value(corners: Corners, options: Options<S>): number;
}
export type DefuzzifierFactory<S extends OptionSchemas = OptionSchemas> = Defuzzifier & Configurable<S, Defuzzifier>;
export function defuzzify(sample: Sample, defuzzifier: Pick<Defuzzifier, "name" | "value">): Sample;
export function deltaMethod(model: Model, params: Params, covariance: Matrix, f: (params: Params) => number): number;
export function describeOptions(input: Omit<Factory<unknown>, "name">): OptionInfo[];
export interface Description<S extends OptionSchemas> {
    readonly description?: string;
    readonly name: string;
    readonly options?: S;
    readonly parts?: Readonly<Record<string, Part>>;
}
export interface Distribution<K extends string = string, D extends string = string> extends Capabilities<K> {
    cdf(t: number, params: Params<K>): number;
    cumulativeHazard(t: number, params: Params<K>): number;
    density(t: number, params: Params<K>): number;
    derived(params: Params<K>): Params<D>;
    readonly derivedNames: readonly D[];
    readonly description: string;
    draw(random: Random, params: Params<K>): number;
    hazard(t: number, params: Params<K>): number;
    inverseCumulativeHazard(h: number, params: Params<K>): number;
    logCdf(t: number, params: Params<K>): number;
    logDensity(t: number, params: Params<K>): number;
    mean(params: Params<K>): number;
    median(params: Params<K>): number;
    mode(params: Params<K>): number;
    readonly name: string;
    origin(params: Params<K>): number;
    readonly parameterNames: readonly K[];
    readonly parameters: Readonly<Record<K, Parameter>>;
    quantile(p: number, params: Params<K>): number;
    reliability(t: number, params: Params<K>): number;
    start(guide: Guide): Params<K>;
    variance(params: Params<K>): number;
}
export interface DistributionDefinition<K extends string, D extends string> extends Capabilities<NoInfer<K>> {
    cumulativeHazard(t: number, params: Params<NoInfer<K>>): number;
    derived?(params: Params<NoInfer<K>>): Params<D>;
    readonly description?: string;
    inverseCumulativeHazard?(h: number, params: Params<NoInfer<K>>): number;
    logCdf?(t: number, params: Params<NoInfer<K>>): number;
    logDensity?(t: number, params: Params<NoInfer<K>>): number;
    mean?(params: Params<NoInfer<K>>): number;
    mode?(params: Params<NoInfer<K>>): number;
    readonly name: string;
    readonly parameters: Readonly<Record<K, Parameter>>;
    start(guide: Guide): Params<NoInfer<K>>;
    variance?(params: Params<NoInfer<K>>): number;
}
export interface Estimate {
    covariance?(): Matrix | undefined;
    fuzzyParams?(): Readonly<Record<string, Corners>>;
    interval?(quantity: Quantity, level: number): Interval | undefined;
    meanSquaredErrors?(): Params | undefined;
    readonly ok: true;
    readonly params: Params;
    posterior?(level: number): Posterior;
    reliability?(t: number, k: number): number;
    standardErrors?(): Params | undefined;
    warnings?(): readonly Warning[];
}
export interface EstimateRecord {
    readonly cell: number;
    readonly interval: Interval | undefined;
    readonly method: number;
    readonly reason: FailureCount["reason"] | undefined;
    readonly replication: number;
    readonly target: number;
    readonly value: number;
}
export interface Estimator extends Configured, Traits {
    prepare(model: Model): Solver | Failure;
}
export interface EstimatorDefinition<S extends OptionSchemas> extends Description<S>, Partial<Traits> {
    prepare(model: Model, options: Options<S>): Solver | Failure;
    traits?(options: Options<S>): Partial<Traits>;
}
export type EstimatorFactory<S extends OptionSchemas = OptionSchemas> = Configurable<S, Estimator>;
export function extend(f: (...x: number[]) => number, ...operands: FuzzyNumber[]): FuzzyNumber;
interface Factory<T> {
    (options?: never): T;
    readonly name: string;
    readonly parts: Readonly<Record<string, Part>>;
    readonly schemas: OptionSchemas;
}
export interface Failure {
    readonly message: string;
    readonly ok: false;
    readonly reason: Reason;
}
export function failure(reason: Reason, message: string): Failure;
export interface FailureCount {
    readonly count: number;
    readonly first: readonly number[];
    readonly message: string;
    readonly method: number;
    readonly reason: Reason | "infinite";
    readonly target?: number;
}
export interface FailureRecord extends Failure {
    readonly distribution: string;
    readonly method: string;
}
export type Feature = "running" | "interval" | "fuzzy" | "late-entry";
export function firstFailure(input: Sample): number;
export interface Fit<K extends string = string, D extends string = string> {
    readonly aic: number;
    readonly aicc: number;
    readonly bic: number;
    readonly derived: Params<D>;
    readonly distribution: Distribution<K, D>;
    readonly estimator: Estimator;
    readonly fixed: Partial<Params<K>>;
    readonly fuzzyParams: Readonly<Record<string, Corners>> | undefined;
    fuzzyReliability(t: number, vagueness: Vagueness): FuzzyNumber;
    interval(quantity: Quantity): Interval | undefined;
    readonly intervalKind: IntervalKind | undefined;
    readonly intervals: Readonly<Partial<Record<K, Interval>>>;
    readonly level: number;
    readonly logLikelihood: number;
    mean(): number;
    readonly ok: true;
    readonly params: Params<K>;
    readonly posterior: Posterior | undefined;
    quantile(p: number): number;
    quantileInterval(p: number): Interval | undefined;
    reliability(t: number, k?: number): number;
    reliabilityInterval(t: number): Interval | undefined;
    readonly sample: Sample;
    readonly standardErrors: Partial<Params<K>>;
    readonly warnings: readonly Warning[];
}
export function fit<K extends string, D extends string>(observed: Sample, options: FitOptions<K, D>): Fit<K, D> | Failure;
export interface FitOptions<K extends string = string, D extends string = string> extends IntervalOptions {
    readonly defuzzifier?: Defuzzifier;
    readonly distribution: Distribution<K, D>;
    readonly estimator: Estimator;
    readonly fixed?: Partial<Params<NoInfer<K>>>;
    readonly seed?: number;
}
export interface FitRecord {
    readonly aic: number;
    readonly aicc: number;
    readonly bic: number;
    readonly derived: Params;
    readonly distribution: string;
    readonly fixed: Partial<Params>;
    readonly fuzzyParams?: Readonly<Record<string, Corners>>;
    readonly intervalKind: IntervalKind | null;
    readonly intervals: Readonly<Partial<Record<string, Interval>>>;
    readonly level: number;
    readonly lives: Readonly<Record<string, Answer>>;
    readonly logLikelihood: number;
    readonly method: string;
    readonly ok: true;
    readonly params: Params;
    readonly posterior?: Readonly<Record<string, PosteriorSummary>>;
    readonly reliability: readonly ReliabilityAnswer[];
    readonly standardErrors: Partial<Params>;
    readonly warnings: readonly Warning[];
}
export interface FitRequest extends IntervalOptions {
    readonly defuzzifier?: string;
    readonly distributions?: readonly string[];
    readonly fixed?: Params;
    readonly methods: readonly string[] | "all";
    readonly options?: JsonOptions;
    readonly seed?: number;
}
export interface Fitted {
    readonly estimate: Estimate;
    readonly estimator: Estimator;
    readonly model: Model;
    readonly sample: Sample;
}
export function fromPoint(input: Model, point: readonly number[]): Params;
export function fromWorking(input: Parameter, u: number): number;
export const fuzzify: SchemeFactory<    {
left: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.MinValueAction<number, 0, undefined>, v.MaxValueAction<number, 1, undefined>]>, v.DescriptionAction<number, string>]>;
right: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, undefined>, v.MinValueAction<number, 0, undefined>]>, v.DescriptionAction<number, string>]>;
}>;
export function fuzzyCdf<K extends string>(distribution: Distribution<K>, params: Params<K>, t: number, vagueness: Vagueness): FuzzyNumber;
export function fuzzyHazard<K extends string>(distribution: Distribution<K>, params: Params<K>, t: number, vagueness: Vagueness): FuzzyNumber;
export interface FuzzyNumber extends FuzzySet {
    readonly core: Interval;
    cut(alpha: number): Interval;
    readonly support: Interval;
}
export function fuzzyReliability<K extends string>(distribution: Distribution<K>, params: Params<K>, t: number, vagueness: Vagueness): FuzzyNumber;
export interface FuzzySet {
    readonly knots: readonly number[];
    membership(x: number): number;
}
export interface Guide {
    readonly earliest: number;
    readonly early: number;
    readonly spread: number;
    readonly typical: number;
}
export function guideOf(sample: Sample): Guide;
export interface HazardSums {
    readonly logExposure: number;
    readonly logExposureCurvature: number;
    readonly logExposureSlope: number;
    readonly logHazard: number;
    readonly logHazardCurvature: number;
    readonly logHazardSlope: number;
}
export function height(set: FuzzySet): number;
export class InputError extends Error {
    constructor(problem: string, place?: Place);
    readonly name = "InputError";
    readonly place: Place;
    readonly problem: string;
}
export const inspection: SchemeFactory<    {
times: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.ArraySchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, undefined>, v.MinValueAction<number, 0, undefined>]>, undefined>, v.CheckAction<number[], `must be ${number} or more times in increasing order`>]>, v.DescriptionAction<number[], string>]>;
}>;
export function intersection(x: FuzzySet, y: FuzzySet): FuzzySet;
export type Interval = readonly [lower: number, upper: number];
const INTERVAL_KINDS: readonly ["wald", "profile", "bootstrap", "own"];
export type IntervalKind = (typeof INTERVAL_KINDS)[number];
export interface IntervalOptions {
    readonly interval?: IntervalKind;
    readonly level?: number;
    readonly resamples?: number;
}
export interface Intervals {
    readonly kind: IntervalKind | undefined;
    of(quantity: Quantity): Interval | undefined;
    readonly warnings: readonly Warning[];
}
export function intervalsOf(fitted: Fitted, options: IntervalOptions, random: Random): Intervals;
export function isInputError(error: unknown): error is InputError;
export function isSubset(part: FuzzySet, whole: FuzzySet): boolean;
export type JsonOptions = Readonly<Record<string, unknown>>;
type List = (typeof LISTS)[number];
const LISTS: readonly ["distributions", "estimators", "defuzzifiers", "schemes"];
export function logLikelihood<K extends string>(sample: Sample, distribution: Distribution<K>, params: Params<K>): number;
export function logMultiplier(multiplier: Multiplier, params: Params): number;
export { Matrix }
export function messageOf(error: unknown): string;
export interface Method extends IntervalOptions {
    readonly defuzzifier?: Defuzzifier;
    readonly distribution?: Distribution;
    readonly estimator: Estimator;
    readonly fixed?: Params;
    readonly label?: string;
}
export interface MethodSpec extends IntervalOptions {
    readonly defuzzifier?: string | {
        readonly defuzzifier: string;
        readonly options?: JsonOptions;
    };
    readonly distribution?: string;
    readonly estimator: string;
    readonly fixed?: Params;
    readonly label?: string;
    readonly options?: JsonOptions;
}
export interface Model {
    readonly distribution: Distribution;
    readonly fixed: Params;
    readonly free: readonly string[];
}
export function modelOf(distribution: Distribution, held?: Partial<Params>): Model;
export interface Moments {
    readonly l2: number;
    readonly mean: number;
    readonly variance: number;
}
export interface Multiplier<K extends string = string> {
    readonly coefficient?: number;
    readonly parameter: K;
    power(params: Params<K>): number;
    sums?(sample: Sample, other: number): HazardSums;
}
export interface NamedFit {
    readonly distribution: string;
    readonly method: string;
    readonly result: Fit | Failure;
}
export type Observation = number | ((Corners | {
    readonly failed: number | Corners;
} | {
    readonly running: number;
} | {
    readonly between: readonly [number, number];
}) & {
    readonly count?: number;
    readonly entry?: number;
});
export type Offered<F extends (options?: never) => unknown> = Omit<F, "schemas"> & {
    (options?: never): ReturnType<F>;
    readonly schemas: EstimatorFactory["schemas"];
};
export function optimise(model: Model, sample: Sample, objective: (params: Params) => number, input?: OptimiseOptions): Optimum | Failure;
export interface OptimiseOptions {
    readonly coverFailures?: boolean;
    readonly start?: Params;
}
export interface Optimum {
    readonly inverseCurvature: Matrix | undefined;
    readonly ok: true;
    readonly params: Params;
    readonly value: number;
}
export interface OptionInfo {
    readonly choices?: readonly unknown[];
    readonly default?: unknown;
    readonly description: string;
    readonly name: string;
    readonly required: boolean;
    readonly type: string;
}
export type Options<S extends OptionSchemas> = v.InferOutput<v.StrictObjectSchema<S, undefined>>;
export type OptionSchemas = v.ObjectEntries;
export type OptionsInput<S extends OptionSchemas> = v.InferInput<v.StrictObjectSchema<S, undefined>>;
export function overHazard(weighted: Curve, greatest?: number): number;
export interface Parameter {
    readonly lower?: number;
    readonly unit?: "time" | "rate" | "log-time";
    readonly upper?: number;
}
export type Params<K extends string = string> = Readonly<Record<K, number>>;
export function parseStudy(json: unknown): StudySpec;
export interface Part {
    readonly default?: string;
    readonly kind: "estimator" | "defuzzifier" | "distribution";
}
export const partition: SchemeFactory<    {
knots: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.ArraySchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, undefined>, v.MinValueAction<number, 0, undefined>]>, undefined>, v.CheckAction<number[], `must be ${number} or more times in increasing order`>]>, v.DescriptionAction<number[], string>]>;
}>;
export interface Place {
    readonly column?: string;
    readonly file?: string;
    readonly line?: number;
}
export interface Plan {
    readonly cells: readonly Cell[];
    readonly distribution: Distribution;
    readonly methods: readonly PlannedMethod[];
    readonly scheme: Scheme | undefined;
    readonly spec: StudySpec;
    readonly versions: Readonly<Record<string, string>>;
}
export interface PlannedMethod extends Method {
    readonly distribution: Distribution;
    readonly label: string;
}
export function planSpec(spec: StudySpec, catalog: Catalog): Plan;
export function planStudy<K extends string>(typed: Study<K>): Plan;
interface Plugin_2 {
    readonly apiVersion: number;
    readonly defuzzifiers: readonly Offered<DefuzzifierFactory>[];
    readonly distributions: readonly Distribution[];
    readonly estimators: readonly Offered<EstimatorFactory>[];
    readonly name: string;
    readonly schemes: readonly Offered<SchemeFactory>[];
    readonly version: string;
}
export { Plugin_2 as Plugin }
export function plugInOf(distribution: Model["distribution"], quantity: Quantity): (params: Params) => number;
export interface Posterior {
    readonly draws: Readonly<Record<string, readonly Float64Array[]>>;
    readonly summaries: Readonly<Record<string, PosteriorSummary>>;
}
export interface PosteriorSummary {
    readonly essBulk: number;
    readonly essTail: number;
    readonly hpd: Interval;
    readonly mcse: number;
    readonly mean: number;
    readonly prior: string;
    readonly rHat: number;
    readonly sd: number;
}
export interface ProbabilityPaper<K extends string = string> {
    fromLine(line: {
        intercept: number;
        slope: number;
    }): Params<K>;
    readonly logTime: boolean;
    toLine(params: Params<K>): {
        intercept: number;
        slope: number;
    };
    y(p: number): number;
}
export interface Progress {
    readonly done: number;
    readonly total: number;
}
export const progressive: SchemeFactory<    {
removals: v.SchemaWithPipe<readonly [v.UnionSchema<[v.ArraySchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.SafeIntegerAction<number, undefined>, v.MinValueAction<number, 0, undefined>]>, undefined>, v.ArraySchema<v.ArraySchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.SafeIntegerAction<number, undefined>, v.MinValueAction<number, 0, undefined>]>, undefined>, undefined>], undefined>, v.DescriptionAction<number[] | number[][], string>]>;
}>;
export type Quantity =
    {
    readonly kind: "parameter";
    readonly name: string;
} | {
    readonly kind: "mean";
}
| {
    readonly kind: "quantile";
    readonly p: number;
}
| {
    readonly kind: "reliability";
    readonly time: number;
    readonly k: number;
};
export interface Questions {
    readonly at?: readonly number[];
    readonly lives?: readonly number[];
    readonly vagueness?: Vagueness;
}
export { Random }
export const randomCensoring: SchemeFactory<    {
distribution: v.SchemaWithPipe<readonly [v.CustomSchema<Distribution<string, string>, v.ErrorMessage<v.CustomIssue> | undefined>, v.DescriptionAction<Distribution<string, string>, string>]>;
params: v.SchemaWithPipe<readonly [v.RecordSchema<v.StringSchema<undefined>, v.NumberSchema<undefined>, undefined>, v.DescriptionAction<{
[x: string]: number;
}, string>]>;
}>;
export type Reason = "unsupported" | "no-maximum" | "out-of-range" | "not-converged" | "error";
export type Recorder = (lifetimes: Float64Array, into: SampleBuilder, random: Random) => void;
export function recordFits(comparison: Comparison, questions?: Questions): ComparisonRecord;
export interface ReliabilityAnswer extends Answer {
    readonly cuts?: readonly {
        alpha: number;
        lower: number;
        upper: number;
    }[];
    readonly time: number;
}
export interface Replay {
    readonly fits: readonly {
        method: string;
        result: {
            ok: true;
            params: Params;
        } | Failure;
    }[];
    readonly lifetimes: Float64Array;
    readonly n: number;
    readonly params: Params;
    readonly sample: Sample | Failure;
}
export function replay(plan: Plan, cell: number, replication: number): Replay;
export interface Row extends Corners {
    readonly count: number;
    readonly entry: number;
}
export function runChunk(plan: Plan, chunk: Chunk, options?: ChunkOptions): Summary;
export class Sample {
    constructor(failures: Times, running: Times, vague: Trapezoids, fuzzyUnits: number);
    get complete(): boolean;
    readonly failures: Times;
    readonly fuzzyUnits: number;
    has(feature: Feature): boolean;
    get moments(): Moments;
    quantile(p: number): number;
    rows(): Generator<Row>;
    readonly running: Times;
    readonly units: number;
    readonly vague: Trapezoids;
}
export function sample(observations: Iterable<Observation>): Sample;
export class SampleBuilder {
    add(a: number, b: number, c: number, d: number, count?: number, entry?: number): void;
    blur(times: Float64Array, low: number, high: number): void;
    build(): Sample;
    clear(): void;
    failed(time: number, count?: number, entry?: number): void;
    running(time: number, count?: number, entry?: number): void;
}
export interface Scheme extends Configured {
    prepare(n: number): Recorder;
}
export interface SchemeDefinition<S extends OptionSchemas> extends Description<S> {
    prepare(n: number, options: Options<S>): Recorder;
}
export type SchemeFactory<S extends OptionSchemas = OptionSchemas> = Configurable<S, Scheme>;
export function simulate<K extends string>(study: Study<K> | Plan, input?: SimulateOptions): StudyResults;
export interface SimulateOptions extends Pick<ChunkOptions, "onEstimate"> {
    onProgress?(progress: Progress): void;
    readonly signal?: AbortSignal;
}
export function solveMultiplier(multiplier: Multiplier, params: Params, logM: number): number;
export type Solver = (sample: Sample, random: Random) => Estimate | Failure;
export function standardErrorsOf(input: Model, estimate: Estimate): Params | undefined;
export interface Study<K extends string = string> {
    readonly distribution: Distribution<K>;
    readonly known?: readonly NoInfer<K>[];
    readonly methods: readonly (Estimator | Method)[];
    readonly observe?: Scheme;
    readonly params: readonly Params<NoInfer<K>>[] | Readonly<Record<NoInfer<K>, number | readonly number[]>>;
    readonly replications?: number;
    readonly seed?: number;
    readonly sizes: readonly number[];
    readonly targets?: readonly string[];
    readonly title?: string;
}
export interface StudyFailure {
    readonly count: number;
    readonly first: readonly string[];
    readonly message: string;
    readonly method: string;
    readonly n: number;
    readonly params: Params;
    readonly reason: FailureCount["reason"];
}
export interface StudyResults {
    readonly failures: readonly StudyFailure[];
    readonly format: 1;
    readonly rows: readonly StudyRow[];
    readonly study: StudySpec;
    readonly versions: Readonly<Record<string, string>>;
}
export interface StudyRow {
    readonly bias: number | null;
    readonly bound: number | null;
    readonly coverage: number | null;
    readonly empiricalSe: number | null;
    readonly failures: number;
    readonly mcse: {
        readonly bias: number | null;
        readonly empiricalSe: number | null;
        readonly mse: number | null;
        readonly coverage: number | null;
    };
    readonly mean: number | null;
    readonly method: string;
    readonly missingIntervals: number | null;
    readonly mse: number | null;
    readonly n: number;
    readonly params: Params;
    readonly rank: number | null;
    readonly replications: number;
    readonly target: string;
    readonly tiedWithBest: boolean;
    readonly truth: number;
    readonly width: number | null;
}
export interface StudySpec {
    readonly distribution: string;
    readonly format: 1;
    readonly known: readonly string[];
    readonly methods: readonly (string | MethodSpec)[];
    readonly observe: {
        readonly scheme: string;
    } & JsonOptions;
    readonly params: Study["params"];
    readonly plugins?: readonly string[];
    readonly replications: number;
    readonly seed: number;
    readonly sizes: readonly number[];
    readonly targets?: readonly string[];
    readonly title?: string;
}
export interface Summary {
    readonly failures: readonly FailureCount[];
    readonly sums: Float64Array;
}
export class Tally {
    constructor(plan: Plan);
    add(chunk: Chunk, summary: Summary): void;
    has(input: Chunk): boolean;
    get progress(): Progress;
    results(): StudyResults;
}
export interface Target {
    readonly measures: Quantity | {
        readonly kind: "curve";
        readonly curve: "cdf" | "density";
    };
    readonly name: string;
    readonly truth: number;
}
export interface Times {
    readonly count: Float64Array;
    readonly entry: Float64Array | undefined;
    readonly time: Float64Array;
    readonly units: number;
}
export function toPoint(input: Model, params: Params): number[];
export function toWorking(input: Parameter, value: number): number;
export interface Traits {
    readonly accepts: readonly Feature[];
    readonly consistent: boolean;
    readonly maximisesLikelihood: boolean;
    readonly needsFailure: boolean;
    readonly unitFree: boolean;
}
export interface Trapezoid extends FuzzyNumber, Corners {
}
export function trapezoidal(a: number, b: number, c: number, d: number): Trapezoid;
export interface Trapezoids extends Omit<Times, "time"> {
    readonly a: Float64Array;
    readonly b: Float64Array;
    readonly c: Float64Array;
    readonly d: Float64Array;
}
export function triangular(low: number, mode: number, high: number): Trapezoid;
export const typeOne: SchemeFactory<    {
time: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, undefined>, v.GtValueAction<number, 0, undefined>]>, v.DescriptionAction<number, string>]>;
}>;
export const typeTwo: SchemeFactory<    {
fraction: v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.FiniteAction<number, undefined>, v.GtValueAction<number, 0, undefined>]>, v.MaxValueAction<number, 1, undefined>]>, v.DescriptionAction<number, string>]>;
}>;
export function union(x: FuzzySet, y: FuzzySet): FuzzySet;
export function unknownName(what: string, name: string, known: readonly string[]): InputError;
export type Vagueness = readonly [min: number, max: number];
export interface Warning {
    readonly code: string;
    readonly message: string;
}
export function workingSlope(input: Parameter, value: number): number;
}

declare module "@hazely/diagnostics" {
import type { Comparison } from '@hazely/core';
import type { ComparisonRecord } from '@hazely/core';
import { Failure } from '@hazely/core';
import type { FailureRecord } from '@hazely/core';
import { Fit } from '@hazely/core';
import type { FitRecord } from '@hazely/core';
import { Sample } from '@hazely/core';
import { Warning } from '@hazely/core';
export function empiricalReliability(sample: Sample): ReliabilityCurve;
export interface FitTest {
    readonly pValue: number | null;
    readonly statistic: number;
}
export interface GoodnessOfFit {
    readonly andersonDarling: FitTest;
    readonly cramerVonMises: FitTest;
    readonly kolmogorovSmirnov: FitTest;
    readonly ok: true;
    readonly resamples: number;
    readonly warnings: readonly Warning[];
}
export function goodnessOfFit(fit: Fit, options?: GoodnessOfFitOptions): GoodnessOfFit | Failure;
export interface GoodnessOfFitOptions {
    readonly resamples?: number;
    readonly seed?: number;
}
export function kaplanMeier(sample: Sample): KaplanMeierCurve;
export interface KaplanMeierCurve extends ReliabilityCurve {
    readonly atRisk: Float64Array;
    readonly failed: Float64Array;
    readonly standardError: Float64Array;
}
export function recordGoodnessOfFit(comparison: Comparison, record: ComparisonRecord, options?: GoodnessOfFitOptions): TestedComparisonRecord;
export interface ReliabilityCurve {
    at(t: number): number;
    readonly end: number;
    readonly from: Float64Array;
    readonly method: "kaplan-meier" | "turnbull";
    readonly reliability: Float64Array;
    readonly standardError: Float64Array | undefined;
    readonly start: number;
    readonly to: Float64Array;
    readonly warnings: readonly Warning[];
}
export interface TestedComparisonRecord extends ComparisonRecord {
    readonly fits: readonly (TestedFitRecord | FailureRecord)[];
}
export interface TestedFitRecord extends FitRecord {
    readonly goodnessOfFit?: GoodnessOfFit | Failure;
}
export function turnbull(sample: Sample): ReliabilityCurve;
}

declare module "@hazely/fuzzy-rank" {
import { Defuzzifier } from '@hazely/core';
import { Estimator } from '@hazely/core';
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
const _default: Plugin_2;
export default _default;
export const fuzzyRank: EstimatorFactory<typeof options>;
const options: {
    base: v.SchemaWithPipe<readonly [v.CustomSchema<Estimator, v.ErrorMessage<v.CustomIssue> | undefined>, v.DescriptionAction<Estimator, "The estimator whose intervals become triangles">]>;
    ranking: v.SchemaWithPipe<readonly [v.CustomSchema<Defuzzifier, v.ErrorMessage<v.CustomIssue> | undefined>, v.DescriptionAction<Defuzzifier, "What turns each triangle into an estimate">]>;
    level: v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, "must lie between 0 and 1">, v.DescriptionAction<number, "The level of the intervals">]>, 0.9>;
    interval: v.OptionalSchema<v.SchemaWithPipe<readonly [v.PicklistSchema<["own", "wald", "profile", "bootstrap"], undefined>, v.DescriptionAction<"wald" | "profile" | "bootstrap" | "own", "The kind of interval; the bootstrap serves any base">]>, "own">;
};
}

declare module "@hazely/gamma" {
import { Distribution } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const gamma: Distribution<"shape" | "rate", never>;
}

declare module "@hazely/gie" {
import { Distribution } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const gie: Distribution<"shape" | "rate", "scale">;
}

declare module "@hazely/io" {
import type { Sample } from '@hazely/core';
import { StudySpec } from '@hazely/core';
export const FILE_LIMITS: {
    readonly bytes: 500000000;
    readonly lines: 20000000;
    readonly lineLength: 1000000;
    readonly columns: 16384;
    readonly jsonLength: 100000000;
    readonly cells: 20000000;
    readonly unpackedBytes: 250000000;
    readonly parts: 5000;
    readonly studyBytes: 2000000;
    readonly studyValues: 200000;
    readonly nesting: 32;
};
export interface Reading {
    readonly notes: readonly string[];
    readonly sample: Sample;
}
export interface ReadOptions {
    readonly count?: string;
    readonly decimal?: "." | ",";
    readonly entry?: string;
    readonly failed?: string | readonly string[];
    readonly file?: string;
    readonly sheet?: string;
    readonly status?: string;
    readonly time?: string;
}
export function readSample(input: Uint8Array | string, options?: ReadOptions): Promise<Reading>;
export function readStudy(input: Uint8Array | string, input2?: {
    readonly file?: string;
}): Promise<StudySpec>;
}

declare module "@hazely/least-squares" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
const _default: Plugin_2;
export default _default;
export const leastSquares: EstimatorFactory<Record<never, never>>;
const options: {
    regress: v.OptionalSchema<v.SchemaWithPipe<readonly [v.PicklistSchema<["x", "y"], undefined>, v.DescriptionAction<"x" | "y", "Whose errors are minimised: x, the times, or y, the ranks">]>, "x">;
};
export const rankRegression: EstimatorFactory<typeof options>;
}

declare module "@hazely/loglogistic" {
import { Distribution } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const loglogistic: Distribution<"shape" | "scale", never>;
}

declare module "@hazely/lognormal" {
import { Distribution } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const lognormal: Distribution<"meanlog" | "sdlog", never>;
}

declare module "@hazely/mle" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const mle: EstimatorFactory<Record<never, never>>;
}

declare module "@hazely/moments" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const lMoments: EstimatorFactory<Record<never, never>>;
export const moments: EstimatorFactory<Record<never, never>>;
}

declare module "@hazely/mps" {
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const mps: EstimatorFactory<Record<never, never>>;
}

declare module "@hazely/numerics" {
export function along(x: readonly number[], direction: readonly number[], step: number): number[];
export function cholesky(matrix: Matrix): Matrix | undefined;
export function countUpTo(sorted: ArrayLike<number>, t: number): number;
export type Ending = "peak" | "plateau" | "edge" | "stalled";
export const exp: (x: number) => number;
type Integrand = (x: number) => number;
export function invert(matrix: Matrix): Matrix | undefined;
export function log1mexp(x: number): number;
export function log1pexp(x: number): number;
export function logRatio(x: number, y: number): number;
export type Matrix = number[][];
export function maximise(f: Objective, start: readonly number[], scale?: number): Maximum;
export interface Maximum {
    readonly covariance?: Matrix;
    readonly ending: Ending;
    readonly value: number;
    readonly x: number[];
}
export function meanValue(f: Integrand, from: number, to: number, smooth?: boolean, atFrom?: number, atTo?: number): number;
export function normalQuantile(p: number): number;
export type Objective = (x: readonly number[]) => number;
export function oneMinusExp(x: number): number;
export class Random {
    constructor(seed?: number | string);
    binomial(trials: number, p: number): number;
    copy(other: Random): void;
    exponential(): number;
    gamma(shape: number): number;
    gammas(shape: number, scales: Float64Array): void;
    integer(count: number): number;
    normal(): number;
    restart(key: StreamKey, index: number): void;
    sortedExponentials(out: Float64Array): void;
    uniform(): number;
}
export function solveIncreasing(f: (x: number) => number, start: number, input?: {
    step?: number | undefined;
    reach?: number | undefined;
    tolerance?: number | undefined;
}): number;
export function sortedQuantile(sorted: ArrayLike<number>, p: number): number;
export function squareMatrix(size: number, entry: (i: number, j: number) => number): Matrix;
export type StreamKey = Int32Array;
export function streamKey(text: string): StreamKey;
export class Sum {
    add(term: number): void;
    get value(): number;
}
export function supremum(f: (x: number) => number, from: number, to: number, steps?: number): number;
}

declare module "@hazely/numerics/special" {
export function gammaCumulativeHazard(x: number, shape: number): number;
export function gammaInverseCumulativeHazard(h: number, shape: number): number;
export function gammaLogCdf(x: number, shape: number): number;
export function gammaLogKernel(x: number, shape: number): number;
export function gammaQuantile(p: number, shape: number): number;
export function logFactorial(x: number): number;
export function logGamma(x: number): number;
export function normalInverseCumulativeHazard(h: number): number;
export function normalLogCdf(z: number): number;
export function normalLogDensity(z: number): number;
export function studentQuantile(p: number, degrees: number): number;
}

declare module "@hazely/ranking" {
import { Corners } from '@hazely/core';
import { Defuzzifier } from '@hazely/core';
import { DefuzzifierFactory } from '@hazely/core';
import { FuzzyNumber } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
export const abdullah: WithoutOptions;
export function byRank(): (x: Corners | FuzzyNumber, y: Corners | FuzzyNumber) => number;
export function byRank(ranking: Defuzzifier): (x: Corners, y: Corners) => number;
const _default: Plugin_2;
export default _default;
export const gradedMean: WithoutOptions;
export function malekiRank(number: Corners | FuzzyNumber): number;
const options: {
    optimism: v.OptionalSchema<v.SchemaWithPipe<readonly [v.NumberSchema<undefined>, v.CheckAction<number, "must be from 0 to 1">, v.DescriptionAction<number, "The weight on the upper end of each α-cut, from 0 to 1">]>, 0.5>;
};
type WithoutOptions = DefuzzifierFactory<Record<never, never>>;
export const yager: DefuzzifierFactory<typeof options>;
}

declare module "@hazely/rayleigh" {
import { Distribution } from '@hazely/core';
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const medianMin: WithoutOptions;
export const minMl: WithoutOptions;
export const quartile: WithoutOptions;
export const quartileMedian: WithoutOptions;
export const rayleigh: Distribution<"location" | "scale", "theta">;
type WithoutOptions = EstimatorFactory<Record<never, never>>;
}

declare module "@hazely/report" {
import type { Comparison } from '@hazely/core';
import type { ComparisonRecord } from '@hazely/core';
import { StudyResults } from '@hazely/core';
import type { TestedComparisonRecord } from '@hazely/diagnostics';
import type { Vagueness } from '@hazely/core';
export function csvCell(value: CsvValue): string;
type CsvValue = string | number | boolean | null | undefined;
export interface Figure {
    readonly caption: string;
    readonly id: string;
    readonly svg: string;
    readonly title: string;
}
export interface FigureOptions {
    readonly document?: Document;
    readonly opaque?: boolean;
    readonly width?: number;
}
namespace figures {
    export {
        FitFigureOptions,
        fitFigures_2 as fitFigures,
        Figure,
        FigureOptions,
        studyFigures_2 as studyFigures
    }
}
export interface FitContext {
    readonly file?: string;
    readonly notes?: readonly string[];
    readonly vagueness?: Vagueness;
}
export interface FitFigureOptions extends FigureOptions {
    only?(name: string): boolean;
    readonly vagueness?: Vagueness;
}
export function fitFigures(comparison: Comparison, options?: figures.FitFigureOptions): figures.Figure[];
function fitFigures_2(comparison: Comparison, options?: FitFigureOptions): Figure[];
export function fitReport(comparison: Comparison, record: ComparisonRecord, context?: FitContext): string;
export function fitTable(comparison: Comparison, record: ComparisonRecord, input?: FitContext & {
    readonly format?: "text" | "html";
}): string;
export function fitWarnings(input: TestedComparisonRecord): string[];
export function printable(text: string): string;
export function resultsCsv(input: StudyResults): string;
export function studyFigures(results: StudyResults, options?: figures.FigureOptions): figures.Figure[];
function studyFigures_2(results: StudyResults, options?: FigureOptions): Figure[];
export function studyReport(results: StudyResults): string;
export function studyTable(results: StudyResults, format?: TableFormat): string;
export type TableFormat = "text" | "markdown" | "latex" | "csv" | "html";
}

declare module "@hazely/report/figures" {
import type { Comparison } from '@hazely/core';
import type { StudyResults } from '@hazely/core';
import type { Vagueness } from '@hazely/core';
export interface Figure {
    readonly caption: string;
    readonly id: string;
    readonly svg: string;
    readonly title: string;
}
export interface FigureOptions {
    readonly document?: Document;
    readonly opaque?: boolean;
    readonly width?: number;
}
export interface FitFigureOptions extends FigureOptions {
    only?(name: string): boolean;
    readonly vagueness?: Vagueness;
}
export function fitFigures(comparison: Comparison, options?: FitFigureOptions): Figure[];
export function studyFigures(results: StudyResults, options?: FigureOptions): Figure[];
}

declare module "@hazely/report/tables" {
import type { Comparison } from '@hazely/core';
import type { ComparisonRecord } from '@hazely/core';
import { StudyResults } from '@hazely/core';
import type { TestedComparisonRecord } from '@hazely/diagnostics';
import type { Vagueness } from '@hazely/core';
export function csvCell(value: CsvValue): string;
type CsvValue = string | number | boolean | null | undefined;
export interface FitContext {
    readonly file?: string;
    readonly notes?: readonly string[];
    readonly vagueness?: Vagueness;
}
export function fitTable(comparison: Comparison, record: ComparisonRecord, input?: FitContext & {
    readonly format?: "text" | "html";
}): string;
export function fitWarnings(input: TestedComparisonRecord): string[];
export function printable(text: string): string;
export function resultsCsv(input: StudyResults): string;
export function studyTable(results: StudyResults, format?: TableFormat): string;
export type TableFormat = "text" | "markdown" | "latex" | "csv" | "html";
}

declare module "@hazely/runner" {
import type { Chunk } from '@hazely/core';
import { Plan } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import { Progress } from '@hazely/core';
import { StudyResults } from '@hazely/core';
import { StudySpec } from '@hazely/core';
import type { Summary } from '@hazely/core';
export interface Bundle {
    readonly plugins: readonly Plugin_2[];
    readonly worker: URL;
}
export interface Controls {
    onNotice?(message: string): void;
    readonly signal?: AbortSignal;
}
type Executor = (work: Work) => Promise<void>;
interface Finished {
    readonly chunk: Chunk;
    readonly summary: Summary;
}
export function loadStudy(study: StudyInput, options?: StudyOptions): Promise<Plan>;
export interface MergeOptions extends PluginOptions, Controls {
    readonly out?: string;
}
export function mergeShards(folders: readonly string[], options?: MergeOptions): Promise<StudyResults>;
export interface PluginOptions {
    readonly bundle?: Bundle;
    readonly plugins?: readonly string[];
}
export interface RunOptions extends StudyOptions, Controls {
    readonly estimates?: string;
    readonly executor?: Executor;
    onProgress?(progress: Progress): void;
    readonly out?: string;
    readonly workers?: number;
}
export function runShard(study: StudyInput, options: ShardOptions): Promise<void>;
export function runStudy(study: StudyInput, options?: RunOptions): Promise<StudyResults>;
export interface Shard {
    readonly count: number;
    readonly index: number;
}
export interface ShardOptions extends Omit<RunOptions, "estimates" | "executor"> {
    readonly out: string;
    readonly shard: Shard;
}
export type StudyInput = Partial<StudySpec> & Pick<StudySpec, "distribution" | "params" | "sizes" | "methods">;
export interface StudyOptions extends PluginOptions {
    readonly file?: string;
}
interface Work {
    readonly chunks: Iterator<Chunk>;
    notify(message: string): void;
    readonly plan: Plan;
    readonly priors: ReadonlyMap<string, Finished>;
    report(finished: readonly Finished[], underWay?: number): void;
    readonly signal: AbortSignal | undefined;
    readonly size: number;
}
}

declare module "@hazely/runner/executor" {
import { Catalog } from '@hazely/core';
import { Chunk } from '@hazely/core';
import { FailureCount } from '@hazely/core';
import { Plan } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import { StudySpec } from '@hazely/core';
import type { Summary } from '@hazely/core';
interface Bundle {
    readonly plugins: readonly Plugin_2[];
    readonly worker: URL;
}
export function checkWorkers(workers: number | undefined): void;
interface EstimatesTarget {
    readonly fd: number;
    readonly path: string;
}
export type Executor = (work: Work) => Promise<void>;
export interface Finished {
    readonly chunk: Chunk;
    readonly summary: Summary;
}
export function fromStored(input: StoredChunk): Finished;
export function install(input: PluginOptions, more?: readonly string[], folder?: string): Promise<Installed>;
export interface Installed {
    readonly catalog: Catalog;
    readonly urls: readonly string[];
    readonly worker: URL;
}
export function keyOf(input: Chunk): string;
interface PluginOptions {
    readonly bundle?: Bundle;
    readonly plugins?: readonly string[];
}
interface Report_2 {
    readonly finished: readonly Finished[];
    readonly underWay: number;
}
interface Shared {
    readonly board: Int32Array;
    readonly estimates: EstimatesTarget | undefined;
    readonly priors: Work["priors"];
}
export interface StoredChunk extends Chunk {
    readonly failures: readonly FailureCount[];
    readonly sums: string;
}
export interface StoredStudy {
    readonly study: StudySpec;
    readonly versions: Plan["versions"];
}
export class Thread {
    constructor(input: Installed);
    get alive(): boolean;
    drain(study: StoredStudy, shared: Shared, onReport: (report: Report_2) => void): Promise<void>;
    plan(study: StoredStudy): Promise<void>;
    run(chunk: Chunk, prior?: Finished): Promise<Finished>;
    stop(): Promise<void>;
}
export function toStored(input: Finished): StoredChunk;
export interface Work {
    readonly chunks: Iterator<Chunk>;
    notify(message: string): void;
    readonly plan: Plan;
    readonly priors: ReadonlyMap<string, Finished>;
    report(finished: readonly Finished[], underWay?: number): void;
    readonly signal: AbortSignal | undefined;
    readonly size: number;
}
}

declare module "@hazely/runner/plugins" {
import { Plugin as Plugin_2 } from '@hazely/core';
export function loadPlugins(urls: readonly string[]): Promise<Plugin_2[]>;
export function resolvePlugin(specifier: string, from?: string): string;
}

declare module "@hazely/runner/serve" {
import { Plugin as Plugin_2 } from '@hazely/core';
export function serveThread(builtIn: readonly Plugin_2[]): Promise<void>;
}

declare module "@hazely/shrinkage" {
import { Estimator } from '@hazely/core';
import { EstimatorFactory } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
import * as v from 'valibot';
const _default: Plugin_2;
export default _default;
const options: {
    base: v.SchemaWithPipe<readonly [v.CustomSchema<Estimator, v.ErrorMessage<v.CustomIssue> | undefined>, v.DescriptionAction<Estimator, "The estimator to shrink; it must know its own variance or MSE">]>;
    toward: v.SchemaWithPipe<readonly [v.CustomSchema<Estimator | Readonly<Record<string, number>>, v.ErrorMessage<v.CustomIssue> | undefined>, v.DescriptionAction<Estimator | Readonly<Record<string, number>>, "An estimator, or guessed values of some parameters, such as {\"shape\": 2}">]>;
};
export const shrinkage: EstimatorFactory<typeof options>;
}

declare module "@hazely/testkit" {
import type { Corners } from '@hazely/core';
import type { Distribution } from '@hazely/core';
import fc from 'fast-check';
import type { Feature } from '@hazely/core';
import { JsonOptions } from '@hazely/core';
import type { Observation } from '@hazely/core';
import type { Params } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
export interface CheckOptions {
    readonly options?: Readonly<Record<string, JsonOptions | readonly JsonOptions[]>>;
    readonly plugins?: readonly Plugin_2[];
    readonly runs?: number;
    readonly seed?: number;
}
export function checkPlugin(plugin: Plugin_2 | readonly Plugin_2[], options?: CheckOptions): LawResult[];
export interface LawResult {
    readonly example?: string;
    readonly kind: "distribution" | "estimator" | "defuzzifier" | "scheme";
    readonly law: string;
    readonly message?: string;
    readonly ok: boolean;
    readonly subject: string;
}
export function observationsOf<K extends string>(family: Distribution<K>, params: Params<K>, features?: readonly Feature[]): fc.Arbitrary<Observation[]>;
export function parametersOf<K extends string>(family: Distribution<K>): fc.Arbitrary<Params<K>>;
export function probabilities(): fc.Arbitrary<number>;
export function trapezoids(): fc.Arbitrary<Corners>;
export function unitFactors(): fc.Arbitrary<number>;
}

declare module "@hazely/testkit/vitest" {
import { JsonOptions } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
interface CheckOptions {
    readonly options?: Readonly<Record<string, JsonOptions | readonly JsonOptions[]>>;
    readonly plugins?: readonly Plugin_2[];
    readonly runs?: number;
    readonly seed?: number;
}
export function testPlugin(plugin: Plugin_2 | readonly Plugin_2[], options?: CheckOptions): void;
}

declare module "@hazely/weibull" {
import { Distribution } from '@hazely/core';
import { Plugin as Plugin_2 } from '@hazely/core';
const _default: Plugin_2;
export default _default;
export const exponential: Distribution<"rate", never>;
export const weibull: Distribution<"shape" | "scale", never>;
}
