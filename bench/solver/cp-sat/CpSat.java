import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/** Solves MODEL.mps for SECONDS with CP-SAT on two workers, and prints the result as JSON. */
public class CpSat {
  static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }

  public static void main(String[] arguments) throws IOException {
    Loader.loadNativeLibraries();
    ModelBuilder model = new ModelBuilder();
    if (!model.importFromMpsString(Files.readString(Path.of(arguments[0])))) throw new IllegalArgumentException("Cannot read " + arguments[0]);
    for (int index = 0; index < model.numVariables(); index++) model.varFromIndex(index).setIntegrality(true);
    ModelSolver solver = new ModelSolver("sat");
    solver.setSolverSpecificParameters("num_workers:2 max_time_in_seconds:" + arguments[1]);
    long startedAt = System.nanoTime();
    double cpuBefore = cpuSeconds();
    solver.solve(model);
    String times = "\"seconds\":" + (System.nanoTime() - startedAt) / 1e9 + ",\"cpuSeconds\":" + (cpuSeconds() - cpuBefore);
    if (!solver.hasSolution()) {
      System.out.println("{\"solution\":null,\"tardiness\":null,\"bound\":null," + times + "}");
      return;
    }
    StringJoiner solution = new StringJoiner(",", "{", "}");
    for (int index = 0; index < model.numVariables(); index++) {
      Variable column = model.varFromIndex(index);
      long value = Math.round(solver.getValue(column));
      if (value != 0) solution.add("\"" + column.getName() + "\":" + value);
    }
    System.out.println("{\"solution\":" + solution + ",\"tardiness\":" + Math.round(solver.getObjectiveValue())
        + ",\"bound\":" + solver.getBestObjectiveBound() + "," + times + "}");
  }
}
