(ns sample.blocks
  (:import (programs.jars Tally Tally$Round)))

(def outer (Object.))
(def inner (Object.))
(def ^Tally tally (Tally.))
(def turn (long-array 1))

(defn contend [body]
  (Tally/contend (reify Tally$Round (run [_ thread round] (body thread round)))))

(defn as-argument [] (max 0 (locking outer (.add tally outer))))

(defn nested [how]
  (locking outer
    (try
      (locking inner (when (== how 3) (throw (ArithmeticException.))))
      (finally (.add tally outer)))))

(defn by-hand [monitor]
  (monitor-enter monitor)
  (try (.add tally monitor) (finally (monitor-exit monitor))))

(defn take-turn [^Object monitor thread]
  (locking monitor
    (while (not= thread (mod (aget ^longs turn 0) Tally/THREADS)) (.wait monitor))
    (aset ^longs turn 0 (inc (aget ^longs turn 0)))
    (.notifyAll monitor)))

;; Each element and each delay counts once, however many threads ask for it.
(let [elements (map (fn [_] (as-argument)) (iterate inc 0))
      delays (vec (repeatedly Tally/ROUNDS #(delay (as-argument))))]
  (contend (fn [_ round]
             (nth elements round)
             @(delays round)
             (by-hand outer)
             (try (nested (mod round 5)) (catch ArithmeticException _ (as-argument))))))
(contend (fn [thread _] (take-turn inner thread)))
(println (str "total " (.total tally) ", turns " (aget ^longs turn 0)))
