"""The Java process that does the work: the caller's Spark, or one of our own."""

from __future__ import annotations

import atexit
import contextlib
import functools
import os
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from py4j.java_gateway import GatewayParameters, JavaGateway

from ecdna_sweep import _launcher

if TYPE_CHECKING:
    from pyspark import SparkContext
    from pyspark.sql import SparkSession

_BRIDGE = "ecdnasweep.cli.PythonBridge"
_SETTINGS = ("AWS_", "ECDNA_", "HADOOP_", "JAVA_", "SPARK_")


class _OwnJvm:
    """Stays for later calls, which then start at once, and ends when Python does."""

    def __init__(self, environment: dict[str, str]) -> None:
        self._settings = _settings_in(environment)
        self.folder = os.getcwd()
        with tempfile.TemporaryFile() as log:
            self._process = subprocess.Popen(
                [*_launcher.LAUNCHER, "0", "--enable-auth", "--die-on-broken-pipe"],
                env={**environment, "ECDNA_MAIN": "py4j.GatewayServer"},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None if "ECDNA_SPARK_LOG" in environment else log,
                text=True,
                # Ctrl-C is for Python, which then stops the run in good order.
                start_new_session=True,
            )
            assert self._process.stdout is not None
            port, token = (self._process.stdout.readline().strip() for _ in range(2))
            if not token:
                self.stop()
                log.seek(0)
                raise RuntimeError(log.read().decode(errors="replace").strip() or "Java failed.")
        # With memory management, Py4J would call this Java even after it has ended.
        link = GatewayParameters(port=int(port), auth_token=token, enable_memory_management=False)
        self.gateway = JavaGateway(gateway_parameters=link)
        atexit.register(self.stop)

    def suits(self, environment: dict[str, str]) -> bool:
        return self._process.poll() is None and self._settings == _settings_in(environment)

    def stop(self) -> None:
        atexit.unregister(self.stop)
        if self._process.poll() is None:
            self._process.terminate()
            self._process.communicate()


_own: _OwnJvm | None = None
# Each command starts and stops Spark there, so they must take turns.
_turn = threading.Lock()


def follow_working_folder() -> None:
    """A job file may name a fit from the working folder, which a running Java cannot change."""
    with _turn:
        if _own is not None and _own.folder != os.getcwd():
            _own.stop()


def _leave_to_parent() -> None:
    """A forked process, as of multiprocessing, must not speak on its parent's connection."""
    global _own, _turn
    if _own is not None:
        atexit.unregister(_own.stop)
    _own, _turn = None, threading.Lock()


os.register_at_fork(after_in_child=_leave_to_parent)


@contextlib.contextmanager
def new_bridge(spark: SparkSession | None) -> Iterator[Any]:
    """A PythonBridge object, for one call."""
    global _own
    if spark is not None:
        bridge = _bridge_class(_context_of(spark)).newInstance()
        bridge.useHadoopSettings(spark._jsparkSession.sessionState().newHadoopConf())
        yield bridge
        return
    with _turn:
        environment = _launcher.environment()
        if _own is None or not _own.suits(environment):
            if _own is not None:
                _own.stop()
                _own = None
            _own = _OwnJvm(environment)
        yield getattr(_own.gateway.jvm, _BRIDGE)()


def _settings_in(environment: dict[str, str]) -> dict[str, str]:
    return {name: value for name, value in environment.items() if name.startswith(_SETTINGS)}


def _context_of(spark: SparkSession) -> SparkContext:
    try:
        context = spark.sparkContext
    except (AttributeError, NotImplementedError) as e:
        raise TypeError("spark must be a classic SparkSession: Spark Connect cannot run it.") from e
    if context._jsc is None:
        raise RuntimeError("The Spark session has been stopped.")
    return context


@functools.lru_cache(maxsize=1)
def _bridge_class(context: SparkContext) -> Any:
    """Adds the jar to a session that began without it: to the executors, and to the driver."""
    gateway: Any = context._gateway
    java = gateway.jvm.java
    if java.lang.Integer.parseInt(java.lang.System.getProperty("java.class.version")[:2]) < 61:
        raise RuntimeError("ecdna-sweep needs Java 17 or later. Set JAVA_HOME, and restart Python.")
    context._jsc.addJar(_launcher.JAR.as_uri())
    urls = gateway.new_array(java.net.URL, 1)
    urls[0] = java.net.URL(_launcher.JAR.as_uri())
    parent = java.lang.Thread.currentThread().getContextClassLoader()
    return java.net.URLClassLoader(urls, parent).loadClass(_BRIDGE)
