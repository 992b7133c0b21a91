;; The SIMD twins of skip.ts, lines.ts and units.ts, which say what each function does. A fuzz target holds the two
;; equal. Addresses are those of `Address` in window.ts:
;;   0x18800 Units    0x39000 Stack (closer, count, key, unused)
;;   0x3e000 Stop   0x3e004 Levels   0x3e008 AfterValue   0x3e00c Lines   0x3e010 Columns   0x3e014 NonAscii
(module
  (import "window" "memory" (memory 4 4))

  (func $skipSpace (param $at i32) (param $lineFeed i32) (result i32)
    (local $block v128) (local $others i32)
    (loop $blocks
      (local.set $block (v128.load (local.get $at)))
      (local.set $others (i32.xor (i32.const 0xffff) (i8x16.bitmask (v128.or
        (v128.or
          (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x20)))
          (i8x16.eq (local.get $block) (i8x16.splat (local.get $lineFeed))))
        (v128.or
          (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x09)))
          (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x0d))))))))
      (if (i32.eqz (local.get $others))
        (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $blocks))))
    (i32.add (local.get $at) (i32.ctz (local.get $others))))

  ;; The character at an escape or a multi-byte sequence, as (code point << 3) | length; 0 for anything else.
  (func $readSpecial (param $at i32) (result i32)
    (local $word i32) (local $code i32) (local $byte i32) (local $index i32) (local $digits v128)
    (local.set $word (i32.load (local.get $at)))
    (if (i32.eq (i32.and (local.get $word) (i32.const 0xff)) (i32.const 0x5c))
      (then
        (local.set $byte (i32.load8_u offset=1 (local.get $at)))
        (if (i32.eq (local.get $byte) (i32.const 0x75)) ;; u
          (then
            (local.set $word (i32.load offset=2 (local.get $at)))
            (local.set $digits (i32x4.splat (local.get $word)))
            (if (i32.eqz (i8x16.all_true (v128.or
                  (i8x16.lt_u (i8x16.sub (local.get $digits) (i8x16.splat (i32.const 0x30))) (i8x16.splat (i32.const 10)))
                  (i8x16.lt_u
                    (i8x16.sub (v128.or (local.get $digits) (i8x16.splat (i32.const 0x20))) (i8x16.splat (i32.const 0x61)))
                    (i8x16.splat (i32.const 6))))))
              (then (return (i32.const 0))))
            ;; A letter has bit 6 set, and is worth nine more than its low bits. Digits join into pairs, and then into one.
            (local.set $word (i32.add (i32.and (local.get $word) (i32.const 0x0f0f0f0f))
              (i32.mul (i32.and (i32.shr_u (local.get $word) (i32.const 6)) (i32.const 0x01010101)) (i32.const 9))))
            (local.set $word
              (i32.and (i32.shr_u (i32.mul (local.get $word) (i32.const 0x1001)) (i32.const 8)) (i32.const 0x00ff00ff)))
            (local.set $code (i32.shr_u (i32.mul (local.get $word) (i32.const 0x1000001)) (i32.const 16)))
            (return (i32.or (i32.shl (local.get $code) (i32.const 3)) (i32.const 6)))))
        ;; The letters are "\/bfnrt, and the table below holds what they stand for, in that order.
        (local.set $index (i32.ctz (i8x16.bitmask (i8x16.eq (i8x16.splat (local.get $byte))
          (i64x2.splat (i64.const 0x74726e66622f5c22))))))
        (if (i32.ge_u (local.get $index) (i32.const 8)) (then (return (i32.const 0))))
        (local.set $code (i32.and (i32.const 0xff) (i32.wrap_i64
          (i64.shr_u (i64.const 0x090d0a0c082f5c22) (i64.extend_i32_u (i32.shl (local.get $index) (i32.const 3)))))))
        (return (i32.or (i32.shl (local.get $code) (i32.const 3)) (i32.const 2)))))

    (local.set $code (i32.or
      (i32.shl (i32.and (local.get $word) (i32.const 0x1f)) (i32.const 6))
      (i32.and (i32.shr_u (local.get $word) (i32.const 8)) (i32.const 0x3f))))
    (if (i32.eq (i32.and (local.get $word) (i32.const 0xc0e0)) (i32.const 0x80c0))
      (then (return (select (i32.or (i32.shl (local.get $code) (i32.const 3)) (i32.const 2)) (i32.const 0)
        (i32.ge_u (local.get $code) (i32.const 0x80))))))
    (local.set $code (i32.or
      (i32.shl (i32.and (local.get $code) (i32.const 0x3ff)) (i32.const 6))
      (i32.and (i32.shr_u (local.get $word) (i32.const 16)) (i32.const 0x3f))))
    (if (i32.eq (i32.and (local.get $word) (i32.const 0xc0c0f0)) (i32.const 0x8080e0))
      (then (return (select (i32.or (i32.shl (local.get $code) (i32.const 3)) (i32.const 3)) (i32.const 0)
        (i32.and (i32.ge_u (local.get $code) (i32.const 0x800))
          (i32.ne (i32.shr_u (local.get $code) (i32.const 11)) (i32.const 0x1b)))))))
    (local.set $code (i32.or
      (i32.shl (local.get $code) (i32.const 6))
      (i32.and (i32.shr_u (local.get $word) (i32.const 24)) (i32.const 0x3f))))
    (select (i32.or (i32.shl (local.get $code) (i32.const 3)) (i32.const 4)) (i32.const 0)
      (i32.and (i32.eq (i32.and (local.get $word) (i32.const 0xc0c0c0f8)) (i32.const 0x808080f0))
        (i32.lt_u (i32.sub (local.get $code) (i32.const 0x10000)) (i32.const 0x100000)))))

  (func (export "decodeUnits") (param $at i32) (result i32)
    (local $out i32) (local $block v128) (local $stops i32) (local $special i32) (local $code i32)
    (block $done (loop $blocks
      (local.set $block (v128.load (local.get $at)))
      (v128.store offset=0x18800 (local.get $out) (i16x8.extend_low_i8x16_u (local.get $block)))
      (v128.store offset=0x18810 (local.get $out) (i16x8.extend_high_i8x16_u (local.get $block)))
      ;; As signed bytes, those outside ASCII are below a space too.
      (local.set $stops (i32.ctz (i32.or (i32.const 0x10000) (i8x16.bitmask (v128.or
        (i8x16.lt_s (local.get $block) (i8x16.splat (i32.const 0x20)))
        (v128.or
          (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x22)))
          (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x5c)))))))))
      (local.set $at (i32.add (local.get $at) (local.get $stops)))
      (local.set $out (i32.add (local.get $out) (i32.shl (local.get $stops) (i32.const 1))))
      (br_if $blocks (i32.eq (local.get $stops) (i32.const 16)))
      (loop $specials
        ;; Three bytes that start with E1 to EC need no test of their range, and are most of Asian text.
        (local.set $code (i32.load (local.get $at)))
        (if (i32.lt_u (i32.sub (i32.and (local.get $code) (i32.const 0xc0c0ff)) (i32.const 0x8080e1)) (i32.const 12))
          (then
            (i32.store16 offset=0x18800 (local.get $out) (i32.or (i32.shl (local.get $code) (i32.const 12)) (i32.or
              (i32.and (i32.shr_u (local.get $code) (i32.const 2)) (i32.const 0xfc0))
              (i32.and (i32.shr_u (local.get $code) (i32.const 16)) (i32.const 0x3f)))))
            (local.set $out (i32.add (local.get $out) (i32.const 2)))
            (local.set $at (i32.add (local.get $at) (i32.const 3)))
            (br_if $specials (i32.lt_s (local.get $code) (i32.const 0)))
            (br $blocks)))
        (br_if $done (i32.eq (i32.and (local.get $code) (i32.const 0xff)) (i32.const 0x22)))
        (if (local.tee $special (call $readSpecial (local.get $at)))
          (then
            (local.set $code (i32.shr_u (local.get $special) (i32.const 3)))
            (if (i32.gt_u (local.get $code) (i32.const 0xffff))
              (then
                (i32.store16 offset=0x18800 (local.get $out)
                  (i32.add (i32.const 0xd7c0) (i32.shr_u (local.get $code) (i32.const 10))))
                (local.set $out (i32.add (local.get $out) (i32.const 2)))
                (local.set $code (i32.or (i32.const 0xdc00) (i32.and (local.get $code) (i32.const 0x3ff))))))
            (i32.store16 offset=0x18800 (local.get $out) (local.get $code))
            (local.set $out (i32.add (local.get $out) (i32.const 2)))
            (local.set $at (i32.add (local.get $at) (i32.and (local.get $special) (i32.const 7))))
            (local.set $code (i32.load8_u (local.get $at)))
            (br_if $specials (i32.or (i32.ge_u (local.get $code) (i32.const 0x80))
              (i32.eq (local.get $code) (i32.const 0x5c))))
            (br $blocks))))))
    (i32.store (i32.const 0x3e000) (local.get $at))
    (i32.shr_u (local.get $out) (i32.const 1)))

  (func (export "skipContents")
    (param $at i32) (param $closer i32) (param $room i32) (param $lineFeed i32) (param $keyBytes i32)
    (param $numberBytes i32) (result i32)
    (local $top i32) (local $count i32) (local $resume i32) (local $isAfterValue i32) (local $wantsKey i32)
    (local $byte i32) (local $start i32) (local $found i32) (local $mark i32) (local $part i32) (local $block v128)
    (block $stop
      (loop $elements
        (local.set $resume (local.get $at))
        (local.set $wantsKey (i32.eq (local.get $closer) (i32.const 0x7d)))
        (block $valueDone
          (loop $tokens
            (local.set $byte (i32.load8_u (local.get $at)))
            (local.set $start (local.get $at))

            (if (i32.eq (local.get $byte) (i32.const 0x22))
              (then
                (local.set $at (i32.add (local.get $at) (i32.const 1)))
                (loop $blocks
                  (local.set $block (v128.load (local.get $at)))
                  (local.set $found (i8x16.bitmask (v128.or
                    (i8x16.lt_s (local.get $block) (i8x16.splat (i32.const 0x20)))
                    (v128.or
                      (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x22)))
                      (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x5c)))))))
                  (if (i32.eqz (local.get $found))
                    (then (local.set $at (i32.add (local.get $at) (i32.const 16))) (br $blocks)))
                  (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $found))))
                  (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x22))
                    (then
                      (loop $specials
                        (br_if $stop (i32.eqz (local.tee $found (call $readSpecial (local.get $at)))))
                        (local.set $at (i32.add (local.get $at) (i32.and (local.get $found) (i32.const 7))))
                        (local.set $byte (i32.load8_u (local.get $at)))
                        (br_if $specials (i32.or (i32.ge_u (local.get $byte) (i32.const 0x80))
                          (i32.eq (local.get $byte) (i32.const 0x5c)))))
                      (br $blocks))))
                (local.set $at (i32.add (local.get $at) (i32.const 1)))
                (br_if $valueDone (i32.eqz (local.get $wantsKey)))
                (br_if $stop (i32.gt_s (i32.sub (i32.sub (local.get $at) (local.get $start)) (i32.const 2))
                  (local.get $keyBytes)))
                (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x3a))
                  (then
                    (local.set $at (call $skipSpace (local.get $at) (local.get $lineFeed)))
                    (br_if $stop (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x3a)))))
                (local.set $at (i32.add (local.get $at) (i32.const 1)))
                (local.set $resume (local.get $start))
                (local.set $wantsKey (i32.const 0))
                (br $tokens)))

            (if (i32.le_u (local.get $byte) (i32.const 0x20))
              (then
                (local.set $at (call $skipSpace (local.get $at) (local.get $lineFeed)))
                (br_if $stop (i32.eq (local.get $at) (local.get $start)))
                (br $tokens)))
            (br_if $stop (local.get $wantsKey))

            (if (i32.le_u (local.get $byte) (i32.const 0x39))
              (then
                (local.set $at (i32.add (local.get $at) (i32.eq (local.get $byte) (i32.const 0x2d))))
                ;; Up to three runs of digits. $part is 0 in the integer, 1 in the fraction and 2 in the exponent.
                (local.set $part (i32.const 0))
                (loop $parts
                  (local.set $mark (local.get $at))
                  (loop $digits
                    (local.set $found (i32.ctz (i32.xor (i32.const -1) (i8x16.bitmask (i8x16.lt_s
                      (i8x16.add (v128.load (local.get $at)) (i8x16.splat (i32.const 0x50)))
                      (i8x16.splat (i32.const 0x8a)))))))
                    (local.set $at (i32.add (local.get $at) (local.get $found)))
                    (br_if $digits (i32.eq (local.get $found) (i32.const 16))))
                  (br_if $stop (i32.eq (local.get $at) (local.get $mark)))
                  (local.set $byte (i32.load8_u (local.get $at)))
                  (if (i32.eqz (local.get $part))
                    (then
                      (br_if $stop (i32.and (i32.eq (i32.load8_u (local.get $mark)) (i32.const 0x30))
                        (i32.gt_u (i32.sub (local.get $at) (local.get $mark)) (i32.const 1))))
                      (if (i32.eq (local.get $byte) (i32.const 0x2e))
                        (then
                          (local.set $at (i32.add (local.get $at) (i32.const 1)))
                          (local.set $part (i32.const 1))
                          (br $parts)))))
                  (if (i32.and (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x65))
                        (i32.ne (local.get $part) (i32.const 2)))
                    (then
                      (local.set $byte (i32.load8_u offset=1 (local.get $at)))
                      (local.set $at (i32.add (i32.add (local.get $at) (i32.const 1))
                        (i32.or (i32.eq (local.get $byte) (i32.const 0x2b)) (i32.eq (local.get $byte) (i32.const 0x2d)))))
                      (local.set $part (i32.const 2))
                      (br $parts))))
                (br_if $stop (i32.eqz (local.get $byte)))
                (br_if $stop (i32.gt_s (i32.sub (local.get $at) (local.get $start)) (local.get $numberBytes)))
                (br $valueDone)))

            (if (i32.eq (i32.or (local.get $byte) (i32.const 0x20)) (i32.const 0x7b))
              (then
                (br_if $stop (i32.eq (local.get $top) (i32.shl (local.get $room) (i32.const 4))))
                (local.set $at (i32.add (local.get $at) (i32.const 1)))
                (local.set $byte (i32.add (local.get $byte) (i32.const 2)))
                (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
                  (then (local.set $at (call $skipSpace (local.get $at) (local.get $lineFeed)))))
                (if (i32.eq (i32.load8_u (local.get $at)) (local.get $byte))
                  (then (local.set $at (i32.add (local.get $at) (i32.const 1))) (br $valueDone)))
                (i32.store offset=0x39000 (local.get $top) (local.get $closer))
                (i32.store offset=0x39004 (local.get $top) (local.get $count))
                (i32.store offset=0x39008 (local.get $top) (local.get $resume))
                (local.set $top (i32.add (local.get $top) (i32.const 16)))
                (local.set $closer (local.get $byte))
                (local.set $count (i32.const 0))
                (br $elements)))

            (local.set $found (i32.load (local.get $at)))
            (local.set $at (i32.add (local.get $at) (i32.const 4)))
            (br_if $valueDone (i32.eq (local.get $found) (i32.const 0x6c6c756e))) ;; null
            (br_if $valueDone (i32.eq (local.get $found) (i32.const 0x65757274))) ;; true
            (br_if $stop (i32.ne (local.get $found) (i32.const 0x736c6166))) ;; fals
            (br_if $stop (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x65)))
            (local.set $at (i32.add (local.get $at) (i32.const 1)))))

        (loop $closers
          (local.set $count (i32.add (local.get $count) (i32.const 1)))
          (if (i32.le_u (i32.load8_u (local.get $at)) (i32.const 0x20))
            (then (local.set $at (call $skipSpace (local.get $at) (local.get $lineFeed)))))
          (local.set $byte (i32.load8_u (local.get $at)))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (br_if $elements (i32.eq (local.get $byte) (i32.const 0x2c)))
          (if (i32.and (i32.eq (local.get $byte) (local.get $closer)) (i32.ne (local.get $top) (i32.const 0)))
            (then
              (local.set $top (i32.sub (local.get $top) (i32.const 16)))
              (local.set $closer (i32.load offset=0x39000 (local.get $top)))
              (local.set $count (i32.load offset=0x39004 (local.get $top)))
              (br $closers))))
        (local.set $resume (i32.sub (local.get $at) (i32.const 1)))
        (local.set $isAfterValue (i32.const 1))))
    (i32.store offset=0x39000 (local.get $top) (local.get $closer))
    (i32.store offset=0x39004 (local.get $top) (local.get $count))
    (i32.store (i32.const 0x3e004) (i32.shr_u (local.get $top) (i32.const 4)))
    (i32.store (i32.const 0x3e008) (local.get $isAfterValue))
    (local.get $resume))

  (func (export "countLines") (param $at i32) (param $to i32)
    (local $lines i32) (local $columns i32) (local $block v128) (local $feeds i32) (local $starts i32) (local $valid i32)
    (local $high i32)
    (local.set $valid (i32.const 0xffff))
    (loop $blocks
      (if (i32.lt_s (i32.sub (local.get $to) (local.get $at)) (i32.const 16))
        (then (local.set $valid
          (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $to) (local.get $at))) (i32.const 1)))))
      (local.set $block (v128.load (local.get $at)))
      (local.set $high (i32.or (local.get $high) (i32.and (local.get $valid) (i8x16.bitmask (local.get $block)))))
      ;; As signed bytes, the continuations of UTF-8 are those below -64.
      (local.set $starts (i32.and (local.get $valid)
        (i8x16.bitmask (i8x16.gt_s (local.get $block) (i8x16.splat (i32.const -65))))))
      (if (local.tee $feeds (i32.and (local.get $valid)
            (i8x16.bitmask (i8x16.eq (local.get $block) (i8x16.splat (i32.const 0x0a))))))
        (then
          (local.set $lines (i32.add (local.get $lines) (i32.popcnt (local.get $feeds))))
          (local.set $columns (i32.const 0))
          (local.set $starts (i32.shr_u (local.get $starts) (i32.sub (i32.const 32) (i32.clz (local.get $feeds)))))))
      (local.set $columns (i32.add (local.get $columns) (i32.popcnt (local.get $starts))))
      (br_if $blocks (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $to))))
    (i32.store (i32.const 0x3e00c) (local.get $lines))
    (i32.store (i32.const 0x3e014) (local.get $high))
    (i32.store (i32.const 0x3e010) (local.get $columns))))
