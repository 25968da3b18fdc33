package cutfem.petsc.internal;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import cutfem.api.plugin.InputException;
import cutfem.api.solver.SolveException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The native library. It starts once in a JVM, and one thread makes every call, as MPI asks. */
final class Petsc {
  private static final String INSTALL =
      "install it with hypre, as Debian's libpetsc-real3.18 and openmpi-bin do, or name it in solver.library";
  private static @Nullable Petsc running;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread own = new Thread(task, "petsc");
            own.setDaemon(true);
            return own;
          });
  private final NativeLibrary library;

  /** The communicators of all processes, and of this one. */
  final Pointer world;

  final Pointer self;

  static synchronized Petsc start(Optional<Path> file) {
    if (running == null) {
      running = new Petsc(load(file));
    }
    return running;
  }

  private static NativeLibrary load(Optional<Path> file) {
    for (String name :
        file.map(path -> List.of(path.toAbsolutePath().toString()))
            .orElse(List.of("petsc_real", "petsc"))) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(name);
        library.getFunction("KSPSolve");
        return library;
      } catch (UnsatisfiedLinkError missing) {
        // The next name may do.
      }
    }
    throw new InputException(
        "found no PETSc library" + file.map(path -> " in " + path).orElse("") + "; " + INSTALL);
  }

  private Petsc(NativeLibrary library) {
    this.library = library;
    if (bytes("int") != Integer.BYTES
        || bytes("scalar") != Double.BYTES
        || bytes("real") != Double.BYTES) {
      throw new InputException(
          "found a PETSc with integers of "
              + bytes("int")
              + " bytes and scalars of "
              + bytes("scalar")
              + ", expected 4 and real ones of 8; "
              + INSTALL);
    }
    // The JVM needs its own handlers for signals.
    call("PetscOptionsSetValue", null, "-no_signal_handler", null);
    call("PetscInitializeNoArguments");
    call("PetscPushErrorHandler", library.getFunction("PetscReturnErrorHandler"), null);
    world = library.getGlobalVariableAddress("PETSC_COMM_WORLD").getPointer(0);
    self = ownCommunicator();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (size() == 1) {
                    finish();
                  }
                }));
  }

  private Pointer ownCommunicator() {
    PointerByReference own = new PointerByReference();
    call("MPI_Comm_split", world, rank(), 0, own);
    return own.getValue();
  }

  private long bytes(String type) {
    IntByReference kind = new IntByReference();
    LongByReference size = new LongByReference();
    call("PetscDataTypeFromString", type, kind, new IntByReference());
    call("PetscDataTypeGetSize", kind.getValue(), size);
    return size.getValue();
  }

  int rank() {
    return library.getGlobalVariableAddress("PetscGlobalRank").getInt(0);
  }

  int size() {
    return library.getGlobalVariableAddress("PetscGlobalSize").getInt(0);
  }

  void call(String function, @Nullable Object... arguments) {
    int code =
        CompletableFuture.supplyAsync(
                () -> library.getFunction(function).invokeInt(arguments), thread)
            .join();
    if (code != 0) {
      PointerByReference text = new PointerByReference();
      PointerByReference detail = new PointerByReference();
      call("PetscErrorMessage", code, text, detail);
      throw new SolveException(
          "PETSc failed in "
              + function
              + ": "
              + Stream.of(text, detail)
                  .map(PointerByReference::getValue)
                  .filter(Objects::nonNull)
                  .map(message -> message.getString(0).replaceAll(": https?://\\S*", "").strip())
                  .filter(message -> !message.isEmpty())
                  .collect(Collectors.joining("; ")));
    }
  }

  /** Calls a function whose last argument receives a new object or an array. */
  Pointer make(String function, @Nullable Object... arguments) {
    PointerByReference made = new PointerByReference();
    @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = made;
    call(function, all);
    return made.getValue();
  }

  int ask(String function, Pointer object) {
    IntByReference answer = new IntByReference();
    call(function, object, answer);
    return answer.getValue();
  }

  void destroy(String kind, Pointer object) {
    call(kind + "Destroy", new PointerByReference(object));
  }

  /** Makes a vector of which this process holds some values. */
  Pointer vector(Pointer communicator, double[] values) {
    Pointer vector = make("VecCreate", communicator);
    call("VecSetSizes", vector, values.length, -1);
    call("VecSetType", vector, "standard");
    access(vector, values.length, array -> array.write(0, values, 0, values.length));
    return vector;
  }

  /** Returns this process's values, and destroys the vector. */
  double[] take(Pointer vector) {
    double[] values = new double[ask("VecGetLocalSize", vector)];
    access(vector, values.length, array -> array.read(0, values, 0, values.length));
    destroy("Vec", vector);
    return values;
  }

  private void access(Pointer vector, int length, Consumer<Pointer> use) {
    Pointer array = make("VecGetArray", vector);
    if (length > 0) {
      use.accept(array);
    }
    call("VecRestoreArray", vector, new PointerByReference(array));
  }

  /** Ends PETSc and MPI, unless they have ended. */
  void finish() {
    IntByReference finished = new IntByReference();
    call("PetscFinalized", finished);
    if (finished.getValue() == 0) {
      call("PetscFinalize");
    }
  }
}
