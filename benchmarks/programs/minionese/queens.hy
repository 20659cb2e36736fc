;; Backtracking: count the ways to place queens that do not attack one another.

(defn safe? [columns row column]
  (for [earlier (range row)]
    (setv gap (- (get columns earlier) column))
    (when (or (= gap 0) (= gap (- row earlier)) (= gap (- earlier row)))
      (return False)))
  True)

(defn place [columns row]
  (when (= row (len columns))
    (return 1))
  (setv ways 0)
  (for [column (range (len columns))]
    (when (safe? columns row column)
      (setv (get columns row) column)
      (+= ways (place columns (+ row 1)))))
  ways)

(print (place (* [0] 10) 0))
