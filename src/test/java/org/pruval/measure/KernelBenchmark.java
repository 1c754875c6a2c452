package org.pruval.measure;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.fouriermethod.models.HestonModel;
import net.finmath.fouriermethod.products.EuropeanOption;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.time.TimeDiscretizationFromArray;
import org.hipparchus.util.MathArrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pruval.calibration.Fit;
import org.pruval.calibration.Likelihood;
import org.pruval.calibration.Loss;
import org.pruval.contract.Monitoring;
import org.pruval.contract.Schedule;
import org.pruval.kernel.Kernels;
import org.pruval.kernel.Paths;
import org.pruval.market.Curve;
import org.pruval.market.Quote;
import org.pruval.model.Model;
import org.pruval.model.TimeGrid;
import org.pruval.model.local.LocalVol;
import org.pruval.model.local.Surface;
import org.pruval.model.parametric.Models;
import org.pruval.product.equity.Barrier;
import org.pruval.product.equity.BarrierType;
import org.pruval.testing.Benchmarks;
import org.pruval.testing.Prices;
import org.pruval.testing.Surfaces;

/** The kernels and finmath-lib's counterparts under JMH, on one core. {@link SpeedStudy} runs them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgs = {
            "--add-modules=jdk.incubator.vector",
            "-XX:+UseParallelGC",
            "-XX:ActiveProcessorCount=1",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,org.pruval.kernel.Vector*::*"
        })
public class KernelBenchmark {
    /** About as many as a class's response surface simulates. They share their random numbers. */
    private static final int MODELS = 16;

    private static final int PATH_STEPS = MODELS * Kernels.LANES * Workloads.STEPS;
    private static final int FINMATH_PATHS = 4000;
    private static final Barrier UP_AND_OUT =
            Prices.barrier(Prices.call(100, 1), 130, BarrierType.UP_OUT, Monitoring.CONTINUOUS, 0);

    private final org.pruval.calibration.Benchmark surface =
            new org.pruval.calibration.Benchmark(Workloads.surface(), Workloads.CURVE);
    private final Paths paths = new Paths(Kernels.BEST);
    private final List<Model.Simulator> heston = set("heston", Workloads.HESTON);
    private final List<Model.Simulator> bates =
            set("bates", MathArrays.concatenate(Workloads.HESTON, new double[] {0.5, -0.1, 0.1}));
    private final List<Model.Simulator> nigCir = set("nig-cir", new double[] {1.5, 1, 1.8, 0.5, 18, -5});
    private final List<Model.Simulator> localVol = onSurface(LocalVol::new);
    private final List<Model.Simulator> mixed = onSurface(fitted -> Surfaces.mixed(fitted, Workloads.HESTON, 0.5));
    private final Surface eurostoxx = Surfaces.of(Surfaces.EUROSTOXX, 1);
    private org.pruval.calibration.Benchmark dax;
    private long block;

    private static List<Model.Simulator> set(String name, double[] values) {
        return set(i -> Models.named(name).model(MathArrays.scale(1 + 0.002 * i, values)));
    }

    /** Each model has tables of its own, as in a run. */
    private static List<Model.Simulator> onSurface(Function<Surface, Model> model) {
        Surface fitted = Surfaces.of(Models.named("heston").model(Workloads.HESTON), 1);
        return set(i -> model.apply(fitted));
    }

    private static List<Model.Simulator> set(IntFunction<Model> model) {
        TimeGrid grid = new TimeGrid(Schedule.Even.upTo(1, Workloads.STEPS).times(), time -> 0.02 * time);
        return IntStream.range(0, MODELS)
                .mapToObj(i -> model.apply(i).simulator(grid))
                .toList();
    }

    @Setup
    public void read() throws IOException {
        dax = Benchmarks.dax();
    }

    @Benchmark
    public double[] surface() {
        return surface.prices(Models.named("heston").model(Workloads.HESTON), 1e-8);
    }

    /** Too slow to repeat, so it is timed once. */
    double[] finmathSurface() throws CalculationException {
        double[] h = Workloads.HESTON;
        HestonModel model = new HestonModel(100, 0.02, Math.sqrt(h[0]), 0.02, h[2], h[1], h[3], h[4]);
        double[] prices = new double[surface.size()];
        for (int i = 0; i < prices.length; i++) {
            Quote quote = surface.quotes().get(i);
            prices[i] = new EuropeanOption(quote.years(), quote.strike()).getValue(model);
        }
        return prices;
    }

    @Benchmark
    @Warmup(iterations = 6, time = 1)
    public Fit dax() {
        return Benchmarks.calibrator(Models.named("heston"), dax, Likelihood.GAUSSIAN, Loss.IMPLIED_VOL)
                .fit(List.of(new double[] {0.1, 1, 0.1, 0.5, -0.5}))
                .get(0);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public float heston() {
        return simulate(heston);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public float bates() {
        return simulate(bates);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public float nigCir() {
        return simulate(nigCir);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public float localVol() {
        return simulate(localVol);
    }

    @Benchmark
    @OperationsPerInvocation(PATH_STEPS)
    public float localStochasticVol() {
        return simulate(mixed);
    }

    /** Its Euler scheme with full truncation: it has no quadratic-exponential step. */
    @Benchmark
    @OperationsPerInvocation(FINMATH_PATHS * Workloads.STEPS)
    public double finmathHeston() throws CalculationException {
        double[] h = Workloads.HESTON;
        var model = new net.finmath.montecarlo.assetderivativevaluation.models.HestonModel(
                100,
                0.02,
                Math.sqrt(h[0]),
                0.02,
                h[2],
                h[1],
                h[3],
                h[4],
                net.finmath.montecarlo.assetderivativevaluation.models.HestonModel.Scheme.FULL_TRUNCATION);
        var noise = new BrownianMotionFromMersenneRandomNumbers(
                new TimeDiscretizationFromArray(0.0, Workloads.STEPS, 1.0 / Workloads.STEPS), 2, FINMATH_PATHS, 1);
        return new MonteCarloAssetModel(new EulerSchemeFromProcessModel(model, noise))
                .getAssetValue(Workloads.STEPS, 0)
                .getAverage();
    }

    /** The surface is fitted beforehand, as QuantLib's is. The model is new, so that its vanilla is solved each time. */
    @Benchmark
    public double localBarrier() {
        return Prices.toTolerance(UP_AND_OUT, new LocalVol(eurostoxx), Curve.flat(100, 0.02, 0.01))
                .price();
    }

    @Benchmark
    public double bermudanSwaption() {
        return Workloads.bermudanSwaption();
    }

    private float simulate(List<Model.Simulator> set) {
        paths.shocks().start(block++);
        float sum = 0;
        for (Model.Simulator simulator : set) {
            paths.clear();
            simulator.simulate(paths, Workloads.STEPS);
            sum += paths.level(Workloads.STEPS)[0];
        }
        return sum;
    }
}
