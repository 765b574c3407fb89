"""The engine's process. No test measures speed: a deadline is only there to end a wait."""

import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import distributed
import joblib
import networkx as nx
import numpy as np
import psutil
import pytest

import domset
from _domset_entry import EXECUTABLE
from domset._pool import pool

SMALL = nx.star_graph(["hub", 1, 2])
HARD = nx.gnm_random_graph(1500, 6000, seed=1)
PLACES = domset.points(np.random.default_rng(0).random((300, 2)))
MEGABYTE = 1 << 20


@pytest.fixture(autouse=True)
def no_child_yet():
    pool.close()

    # A job in the background of a shell starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)


def engines(parent=None):
    children = psutil.Process(parent).children()
    return [child for child in children if is_running(child) and child.name() == EXECUTABLE]


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
    except psutil.NoSuchProcess:
        return False


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def at_first_report(action):
    actions = [action]
    return lambda _: actions and actions.pop()()


def scenario(data, budget):
    return domset.solve(data, radius=0.2, budget=budget)


def test_an_interrupt_carries_the_best_answer_and_the_next_call_works():
    # An answer comes only if the engine stops within the 0.8 s after which it is killed.
    interrupt = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt) as caught:
        domset.solve(HARD, algorithm="exact", progress=at_first_report(interrupt.start))
    [engine] = engines()
    assert nx.is_dominating_set(HARD, caught.value.answer.members)
    assert domset.solve(SMALL).members == ["hub"]
    assert engines() == [engine]


def test_an_engine_that_does_not_stop_is_ended():
    def freeze_and_interrupt():
        engines()[0].suspend()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        domset.solve(HARD, algorithm="exact", progress=at_first_report(freeze_and_interrupt))
    assert caught.value.answer is None
    assert eventually(lambda: not engines())
    assert domset.solve(SMALL).members == ["hub"]


def test_an_interrupted_enumeration_keeps_its_sets():
    matching = nx.Graph((2 * pair, 2 * pair + 1) for pair in range(60))
    domset.enumerate(matching, limit=1)
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        domset.enumerate(matching)
    assert len(caught.value.answer.sets) == caught.value.answer.count > 0
    assert not caught.value.answer.complete


def test_threads_solve_side_by_side():
    both_are_searching = threading.Barrier(2, timeout=30)

    def solve(seed):
        return domset.solve(HARD, work_limit=1e7, seed=seed, progress=at_first_report(both_are_searching.wait))

    with ThreadPoolExecutor(2) as threads:
        answers = list(threads.map(solve, [1, 2]))
    assert len(engines()) == 2
    assert answers[1].members == domset.solve(HARD, work_limit=1e7, seed=2).members


def report_from_fork(results):
    results.put((scenario(PLACES, 3).members, [engine.pid for engine in engines()]))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_starts_its_own_child():
    expected = scenario(PLACES, 3).members
    [ours] = engines()
    context = multiprocessing.get_context("fork")
    results = context.Queue()
    fork = context.Process(target=report_from_fork, args=[results])
    fork.start()
    members, [theirs] = results.get(timeout=30)
    fork.join()
    assert members == expected == scenario(PLACES, 3).members
    assert theirs != ours.pid
    assert engines() == [ours]


def test_a_child_that_dies_is_an_exception_and_the_next_call_works():
    with pytest.raises(domset.EngineError, match="killed"):
        domset.solve(HARD, algorithm="exact", progress=at_first_report(lambda: engines()[0].kill()))
    expected = scenario(PLACES, 3).members
    [idle] = engines()
    idle.kill()
    assert eventually(lambda: not is_running(idle))
    assert scenario(PLACES, 3).members == expected


@pytest.mark.parametrize("rows", [1_200_000, 6_000_000])
def test_a_child_without_memory_is_an_exception_and_the_next_call_works(rows, monkeypatch):
    """The smaller data arrives, and there is no room to work. The larger does not fit at all."""
    monkeypatch.setenv("DOTNET_GCHeapHardLimit", hex(48 * MEGABYTE))
    with pytest.raises(MemoryError):
        domset.solve(domset.points(np.random.default_rng(0).random((rows, 2))), radius=0.001)
    assert domset.solve(SMALL).members == ["hub"]


@pytest.mark.parametrize("forks", [False, True])
def test_no_child_outlives_a_killed_parent(forks):
    script = f"""
import os, time, domset, networkx
def report(_):
    if {forks} and os.fork() == 0:
        time.sleep(60)
        os._exit(0)
    print(flush=True)
    time.sleep(60)
domset.solve(networkx.gnm_random_graph(1500, 6000, seed=1), algorithm="exact", progress=report)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, start_new_session=True) as parent:
        parent.stdout.readline()
        [engine] = engines(parent.pid)
        parent.kill()
        has_ended = eventually(lambda: not is_running(engine))
        if forks:
            os.killpg(parent.pid, signal.SIGKILL)
    assert has_ended


def test_an_idle_child_gives_its_memory_back():
    data = domset.points(np.random.default_rng(0).random((3_000_000, 2)))
    domset.solve(data, radius=0.0005)
    [engine] = engines()
    assert engine.memory_info().rss > 250 * MEGABYTE
    del data
    gc.collect()
    assert eventually(lambda: engine.memory_info().rss < 100 * MEGABYTE)


def test_problems_answers_and_errors_pickle():
    graph = nx.random_geometric_graph(60, 0.3, seed=1)
    for answer in (scenario(PLACES, 3), domset.solve(graph, weights=graph.degree, progress=lambda _: None)):
        copy = pickle.loads(pickle.dumps(answer))
        assert copy.to_frame().equals(answer.to_frame())
        assert copy.picture() == answer.picture()
    with pytest.raises(domset.NoSolution) as caught:
        domset.solve(SMALL, fold=3)
    assert pickle.loads(pickle.dumps(caught.value)).vertex == 1


def with_multiprocessing(budgets):
    with multiprocessing.get_context("spawn").Pool(2) as workers:
        return workers.starmap(scenario, [(PLACES, budget) for budget in budgets])


def with_joblib(budgets):
    return joblib.Parallel(2)(joblib.delayed(domset.solve)(PLACES, radius=0.2, budget=budget) for budget in budgets)


def with_dask(budgets):
    local = {"n_workers": 2, "threads_per_worker": 2, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**local) as cluster, distributed.Client(cluster) as client:
        data = client.scatter(PLACES)
        return client.gather([client.submit(domset.solve, data, radius=0.2, budget=budget) for budget in budgets])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("spread", [with_multiprocessing, with_joblib, with_dask])
def test_scenarios_spread_over_processes(spread):
    answers = spread(range(1, 7))
    assert [answer.members for answer in answers] == [scenario(PLACES, budget).members for budget in range(1, 7)]
    assert answers[-1].to_frame()["member"].sum() == 6
