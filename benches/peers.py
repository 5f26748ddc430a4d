"""Times an epoch of the native peers on a LIBSVM file. Run by scripts/bench.

Usage: peers.py FILE L2 FEWER MORE. Prints JSON: for each peer, the seconds of an epoch and the loss that it ends on.
An epoch's time is the difference between fits of MORE and of FEWER epochs, so that setting up does not count.
"""

import json
import sys
import time
import warnings

import numpy
from cyanure.estimators import Classifier
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import LogisticRegression

rows, labels = load_svmlight_file(sys.argv[1])
rows.indices, rows.indptr = rows.indices.astype(numpy.int32), rows.indptr.astype(numpy.int32)
labels = numpy.where(labels == labels.max(), 1.0, -1.0)
l2, fewer, more = float(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4])


def cyanure(epochs):
    # With its duality gap never computed, it neither pays for that nor stops early.
    return Classifier(
        loss="logistic", penalty="l2", lambda_1=l2, solver="svrg", fit_intercept=False,
        max_iter=epochs, tol=1e-300, duality_gap_interval=10 * more, n_threads=1, verbose=False,
    )


def saga(epochs):
    return LogisticRegression(C=1 / (l2 * len(labels)), solver="saga", fit_intercept=False, max_iter=epochs, tol=0)


def fit(model):
    began = time.perf_counter()
    model.fit(rows, labels)
    seconds, weights = time.perf_counter() - began, numpy.ravel(model.coef_)
    return seconds, numpy.logaddexp(0, -labels * (rows @ weights)).mean() + l2 / 2 * weights @ weights


def epoch(model):
    (short, _), (long, loss) = fit(model(fewer)), fit(model(more))
    return {"seconds": (long - short) / (more - fewer), "loss": loss}


# Both warn that they did not stop by themselves.
warnings.simplefilter("ignore")
print(json.dumps({"cyanure SVRG": epoch(cyanure), "scikit-learn SAGA": epoch(saga)}))
