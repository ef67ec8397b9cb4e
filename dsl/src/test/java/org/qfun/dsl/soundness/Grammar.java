package org.qfun.dsl.soundness;

/**
 * The scripts that the hunt draws. A sort is one letter or a word, and its rules are parted by
 * bars. Text of a capital sort gets brackets, and its indented rules are left out when the text is
 * deep enough.
 *
 * <ul>
 *   <li>{@code $S} and {@code $S1} are holes. Holes of one name in a rule get the same text.
 *   <li>{@code $<pure>} is a hole of a sort whose name is a word.
 *   <li>{@code a ~ b} offers b as a rewriting of a. Most are identities, and some are near misses.
 *   <li>{@code $S'} is the text of {@code $S} with all its rewritings made.
 *   <li>{@code $S!} is what qfun shows for {@code $S}.
 *   <li>{@code **3} makes a rule three times as likely.
 * </ul>
 */
final class Grammar {
  static final String RULES =
      """
      # Declarations, assumptions and the rest of a script
      d observable A = $H1, B = $H2; state rho = $D1, sigma = $D2; param p, q **3
        observable A, B; state rho, sigma; param p, q; assume $a **2
        observable A, B; state sigma, rho; param p, q | observable A, B; state rho, sigma; param p, q
        observable A = Z, B = X; state rho = $D1, sigma = $D2; param p, q; assume $a
      a A^2 == 1 **3 | A^2 == A | B^2 == 1 | A*B == B*A | A*B == -B*A | A^3 == A
      s prove $c **30
        let x = $S; $r; prove x == $S' **3 | let x = $Y; $r; prove mean(x) == mean($Y')
        let f(q) = $S; prove f($P) == f($P') | let f(x) = $S; $r; prove f(1) == $S'
        let f(x) = if x >= 0 then x else -x; prove at(f($P), $u) == at($P', $u)
        let f(x) = if x^2 > 0 then 1 else 0; prove at(f($P), $u) == $k
        let f(x, y) = x; prove f($S, $G) == $S' | let xs = [$S, $G]; prove xs[0] == $S'
        let f(k) = if k == 0 then 1 else $O*f(k - 1); prove f($k) == $O'^$k
        let m(x) = mean(expand(estimator(x*$T), n=$m)*$E); prove m($P) == $P*m(1)
        let x = $g; $r; prove x == $g! | let x = $S; $r; prove x == $S!
        let tr(x) = $P; prove tr(A) == $P' | let f(x) = sym(x); $r; prove f($E) == sym($E')
      g mean($L*$J) | mean(expand(estimator($P*$T), n=1) + $J) | mean(expand(estimator(0*$T), n=1) + $J)
        mean(expand(estimator(tr(A^2*sigma)), n=1)*$J)
      r assume $a **4 | observable A | state rho | state sigma | param p | observable B; assume $a
      # Claims. Those of sort t are mostly theorems.
      c $e **30 | $i **5 | $b **20 | $f **5 | $C1 and $C2 **2 | $C1 or $C2 | not ($S != $S') | not $B
        if $B then $C1 else $C2 | hermitian($x) **2 | commute($Y1, $Y2) | commute($W1, $W2)
        commute([$E1, $E2, $E1']) | unbiased($E, mean($E')) | unbiased(estimator($F), $F')
        not ($S != $S!) | not (tr(A^2*$R) != $k)
        unbiased($E, $T, state=$R) | [$S, $O] == [$S', $O'] | $P1 == $P2 and $G == $G'
      C $c
      t $c **4 | $g == $g! | $S == $S!
      B $N1 $o $N2 | $P == $P' | $P^2 >= 0 | $Q == $k | $N == $N'
      o < | <= | == | != | > | >=
      x $O | $E | $Y | $S | $Y + dag($Y') | $O*dag($O')
      e $S == $S' **6 | $O == $O' **2 | $E == $E' **2 | $Y == $Y' **3 | $U == $U' **2 | $P == $P'
        $S == $S! **6 | $O == $O! | $E == $E! | $Y == $Y! **2 | $U == $U! | $Q == $Q! **3
        $S1 == $S2 | $Y1 == $Y2 | $U == $E | $S == $S! + $G - $P | $Q == $k | $Q1 == $Q2
        at($Q, $u) == $Q! | at(weight(p*$J), p=$k) == weight($J)
        at($Q, $u) == at($Q!, $u) | at($Y, n=$m) == at($Y', n=$m)
        cycle_type($J1) == cycle_type($J2) | $A*$W == $W*$A | $g == $g! | at($g, p=0) == $g!
      i $P1 $o $P2 **2 | $P^2 + $k $o 0 | $T $o $N | n $o $k | $G*n $o $k | $N <= $G <= $P
        var($Z) >= 0 | var($Z) <= $k*norm(A)^2/n | var($Z) <= 3*norm(A)^2/n <= norm(A)^2
        at(var($Z), n=$m) $o $N | tr($W*dag($W')*rho) >= 0 | $V*$T1 == $V*$T2 | $T <= $V
        $V*$T == 0 | $V $o $N | value($T) $o $V
        tr($R1*$R2) $o $z | tr(A*$R^$m) <= $z*norm(A) | tr($W*$R)^2 <= $z*tr($W^2*$R)
        cov($Z1, $Z2)^2 <= $z*var($Z1)*var($Z2) | at(var($Z), n=$m) $o $z*var($Z)
        var(blocks(tr(A*rho^$m), n=3)) <= $z*norm(A)^2/$j | 2*$P $o $z*($P^2 + 1)
      z 1 **3 | 99/100 **2 | 101/100
      f forall q in $l: $c **6 | forall x in [$O1, $O2]: hermitian(x) **2 | forall $w: $e **3
        forall n in $m1..$m2: $e **4 | forall n in 1..3: $i | forall n in 2..3: $Q == $Q!
        forall i, j in 1..2: commute(sym(cycle(i)*$W@1), sym(cycle(j)*A@1)) | forall k: $h **6
        forall n: $P == $P' | forall p: $P1 $o $P2 | forall p: $S == $S'
        forall $w: tr($R^2) <= $N | forall $w: $W1*$W2 == $W2*$W1 **2
      w A | A, B | rho | B, sigma
      h mean(cycle($K)*A@1) == tr(A*rho^$K') | hermitian(sym(cycle($K)*A@1)) | $K1 $o $K2
        sym(cycle($K)) == estimator(tr(rho^$K')) | falling($I, 0) == 1 | commute([cycle($K)])
        [$I, $P][1] == $P' | 0*$I == 0 | [[k, 0], [0, 1]]*A == A*[[k, 0], [0, 1]]
        var(sym(cycle(k)*A@1)) <= $K*norm(A)^2/n | cycle($K)^0 == 1 | 0*A@$K == 0 | $I^0 == 1
        {a: $I, b: $P}.b == $P' | (x -> 1)($I) == 1 | length([cycle($K)]) == 1 | binomial($I, 0) == 1
        0*at(mean(sym(cycle($K))), n=2) == 0 | (if $K1 $o $K2 then 1 else $I) == 1 | hermitian($I)
        tr(rho^$K1) $o $z*tr(rho^$K2) | cycle($K1)^$K2 == 1 | var($N*sym(cycle(k)*A@1)) >= 0
      K k **3 | k + 1 ~ 1 + k | 2*k ~ k + k | 3 - k | k ~ 1
      I 1/(k - 2) | 1/k | $K
      # Numbers, and scalars without states
      k 0 | 1 | 2 | 3
      m 1 | 2 **2 | 3
      j 1 **2 | 2 **2 | 3
      l 0..2 | [1/2, -1] | 1..2 | [j for j in 1..3 if j != 2]
      u p=0 **3 | p=$N | n=$m **3 | n=-3 | n=1/2 | p=q, q=p | n=n + 1 | p=n | p=0, n=$m | q=1
      N 0 | 1 | 2 | -1 | 1/2 | 3 | -3/2 | 4 ~ 2^2
      P p **3 | q | n **2 | $N **3 | p - 1 | n - $m
        $P1 + $P2 ~ $P2 + $P1 | $P1*$P2 | $P1/$P2 | $P1*$P2/$P2 ~ $P1 | $P^$k | $P^-1 ~ 1/$P
        falling($P, 2) ~ $P*($P - 1) | binomial($P, $k) | $N - $P | if $B then $P1 else $P2
      # Terms that exist only somewhere
      G 1/$P | 1/(n - $m) | mean($Z) | coeff($Z, $T) | coeff(estimator(tr(rho^3)), tr(rho^3))
      # Operators, without states and with them
      R rho **2 | sigma
      W A **3 | B **2
        A | $W1*$W2 | $W1 + $W2 ~ $W2 + $W1 | $W^2 ~ $W*$W | $P*$W | $W + $N | 1i*$W | dag($W)
      O $W **2 | $R **2 | $W*$R
        $O1*$O2 **2 | $O1 - $O2 | $O^$m | $S*$O | dag($O1*$O2) ~ dag($O2)*dag($O1)
        $O1*($O2 + $O3) ~ $O1*$O2 + $O1*$O3 | $O1*$O2 ~ $O2*$O1 | A^2 ~ 1 + 0*A
        commutator($O1, $O2) ~ $O1*$O2 - $O2*$O1 | prod([$O1, $O2]) ~ $O1*$O2
        sum([t.coefficient*t.term for t in terms($O)]) + 0*A ~ $O
      A [[$P, 0], [0, 1]] | [[1, $P], [$P, 1]]
      # Polynomials in traces, and all scalars
      T tr(A*$R) **3 | tr(B*$R) | tr($R^2) | tr(A*$R^2) | tr(rho*sigma) | tr(A*rho*B*$R) | tr(rho^3)
      F $T **4 | tr($W*$R) | tr(A^2*$R)
        $P*$F **2 | $F1 + $F2 ~ $F2 + $F1 | $T1*$T2 | tr($W)*$T | $F + $N | mean($E)
      S $T **2 | $P | tr($O)
        $F | $S1 + $S2 ~ $S2 + $S1 | $S1*$S2 | $S1 - $S2 | $S/$P | $S/$T | $S^2 ~ $S*$S | $Q | $G
        tr($O1*$O2) ~ tr($O2*$O1) | dag(tr($O)) ~ tr(dag($O)) | re($S) + 1i*im($S) ~ $S | tr($P)
        mean($E) **2 | mean($E, state=$R) | mean($Y) **2 | mean($U) **3 | mean(sym($E)) ~ mean($E)
        var($Y) ~ cov($Y, $Y) | var($E) ~ mean($E^2) - mean($E)^2 | var($U) | cov($Y1, $Y2)
        cov($L, $E) ~ cov($E, $L) | mean($Y1*$Y2) ~ mean($Y1)*mean($Y2) | norm(A)^2 | purity($R)
        mean(expand($Y, n=$m)) ~ at(mean($Y), n=$m) | at($S, $u) **3 | at($S, p=0) ~ $S
        [$S, $G][0] ~ $S | {a: $G, b: $S}.b ~ $S | $S + 0*$G ~ $S | (x -> x*$S1)($S2) ~ $S1*$S2
        sum([$S for q in $l]) | if $B then $S1 else $S2 | reverse([$S1, $S2])[0] ~ $S2
        value($S) | value($S, n=$m) | value($T) ~ $T | length([$G, $S]) ~ 2
      # Questions about normal forms, and built-ins that read a letter's matrix
      Q weight($P*$E) | weight($O) | coeff($F, $T) | length(terms($P*A + $W)) | orbit_size($J)
      Q weight($F) | weight(estimator($F)) | coeff($Y, $T) | coeff($E, $J) | coeff(sym($E), $J)
      Q coeff($O, A) | coeff(var($Z), 1) | length(terms($F)) | orbit_size($J, n=$m)
      Q coeff(sym(A@1), A@$j)
      V spectrum($R)[0] | trace_distance(rho, sigma) | eigenvalues(A)[1] | value(tr(rho*rho^-1))
      # Explicit elements: single, unassigned, with a layout, and mixed
      J A@$j | B@1 | cycle($m) | cycle(2)*A@$j | cycle([1, 3]) | cycle(3)*A@1*B@2 | A@1*A@2
      E $J **2 | $W@$j | cycle(2)
        $E1*$E2 **2 | $E1 + $E2 ~ $E2 + $E1 | $P*$E | dag($E1*$E2) ~ dag($E2)*dag($E1) | $E + $N
        cycle(2)*$W@1 ~ $W@2*cycle(2) | cycle(3)*$W@1 ~ $W@$j*cycle(3) | $E^2 ~ $E*$E
        perm([3, 1, 2]) ~ cycle(3)^2 | perm([2, 1], weights=[$k, 1], observable=A)
        ($W1*$W2)@1 ~ $W1@1*$W2@1 | commutator($E1, $E2)
      L expand($Z, n=$m) | expand(estimator($P*$T), n=$m) | on_copies($J, [rho, sigma], n=2)
        expand($Y, n=$m) **3 | expand(estimator($F), n=1) | on_copies($E, [$R], n=3)
        blocks($P*tr(A*$R^$m1) + $N, n=2) | blocks(tr(A*$R) + $P*tr(rho*sigma), n=$m)
      U $L | $L*$J | $L + $J | $L^0*$J ~ (0*$L + 1)*$J
        $L*$E | $E*$L ~ dag(dag($L)*dag($E)) | $L1*$L2 | $L1 + $L2 ~ $L2 + $L1
        ($L1 + $E) + $L2 ~ $L1 + ($E + $L2) | ($E*$L1)*$L2 ~ $E*($L1*$L2) | $L + $E ~ $E + $L
      # Symmetric elements
      Z sym(A@1) | sym(cycle($m)*A@1) | estimator(tr(rho^2)) | sym(A@1, state=$R)
      Y $Z | sym($J) | estimator($T)
        sym($E) ~ estimator(mean($E)) | sym($E, state=$R) | estimator($F) **2 | sym($U) | $P*$Y
        $Y1*$Y2 | $Y1 + $Y2 ~ $Y2 + $Y1 | $Z1*$Z2 ~ $Z2*$Z1 | dag(sym($E)) ~ sym(dag($E)) | $Y - $N
        sym($E1*$E2) ~ sym($E1)*sym($E2) | $Z^2 ~ $Z*$Z
        derive(tr(A*rho^$m)).estimator ~ sym(cycle($m)*A@1)
        derive($y).l1*derive($y).estimator
      y $N1*tr(A*rho) + $N2*tr(A*rho^2)
      # Closed claims, on exact numbers and matrices
      b $X == $X! **3 | $M == $M! **3 | $X1 $o $X2 | $M1 == $M2 | $X == $X! + $N | $v == $v!
      v sort([$N1, $N2, $N3]) | concat([$N1], reverse([$N2, $N3])) | eigenvalues($H) | spectrum($D)
      X abs($N) | sqrt($N^2) | exp(0*$N) | log($N^0) | sin(0*$N) | cos(0*$N) | re($N + 2i) | $V
      X im($N*1i) | floor($N) | ceil($N) | mod($N1, $N2) | factorial($k) | falling($N, $k) | abs(3 + 4i)
      X binomial($N, $k) | min($N1, $N2) | max([$N1, $N2, $N3]) | mean([$N1, $N2]) | var([$N1, $N2])
      X tr($M) | norm($H) | purity($D) | tsallis($D, 2) | trace_distance($D1, $D2)
      X helstrom($D1, $D2) | entropy($D) | renyi($D, 2) | length([entropy($D), renyi($D, 2)])
      X value(0*entropy($R) + 0*renyi($R, 2)) **2
      H X | Y | Z | I | 3*X + 4*Z | diag([$N1, $N2]) | Z - I
      D diag([3/4, 1/4]) | pure([1, $N]) | pure([1, 1i]) | mixed(2) | diag([1, 0])
        depolarize($D, 1/2) | dephase($D, 1/3) | damp($D, 3/4) | reduce(ghz(2), keep=[1])
        reduce(kron($D1, $D2), keep=[0]) | transpose($D, qubits=[0])
      M $H1*$H2 | $D | kron($H, $D) | eye($m) | value($O) | matrix($Z, n=2) | matrix(cycle(2)*A@1, n=$m)
      M pauli("XZ") | pauli("0.5*IY - ZI") | heisenberg(2, J=$N) | ising(2, J=$N1, h=$N2) | ghz(2)
      M hubbard(1, U=$N1, mu=$N2) | occupation(0, qubits=2) | occupation(1, qubits=2)
      M dephase($D, 1/3) | damp($D, 3/4) | depolarize($D, 1/4) | reduce(kron($D1, $D2), keep=[1])
      M transpose(ghz(2), qubits=[0]) | transpose(kron($H, $D), qubits=[1])
      # Work with a formula
      s prove $<put> **4 | prove $<large> **2 | prove $<copies> | prove $<given>' **3
        prove $c given $<hypothesis> | $<assumed> **2 | $<lemma> **2
      assumed assume $<hypothesis>; prove $c | assume $<hypothesis>; prove $<put> **2
        assume $<pure>'; prove $<ifpure>' | assume $<qubit>'; prove $<ifqubit>'
        let x = $<formula>; assume $<hypothesis>; prove at(x, $<for>) == at($<formula>!, $<for>)
        prove $<put> given $<hypothesis> | prove $<large> given $<hypothesis>
        prove $<copies> given $<hypothesis>
        assume $<pure>; prove at(tr(rho^2), rho=$<state>) == 1
        assume $a; prove at(tr(A^2*rho), A=$<observable>) == 1
        assume tr(A) == 0; prove at(tr(A), A=$<observable>) == 0
        assume p >= 1; prove at(p, p=$P) >= 1
      # A lemma is true as drawn, and its rewriting may be off by 1% or have a weaker hypothesis.
      lemma lemma l: $<given>; prove $<given>' using l **4 | lemma l: $<given>'; prove $<given>' using l
        lemma l: $<ifpure> given $<pure>; prove $<ifpure> using l | lemma l: $i; prove $i using l
        lemma l: $<ifqubit> given $<qubit>; prove $<ifqubit>' using l
        lemma l: $<ifpure> given $<pure>; prove at(tr(rho^2), rho=$<state>) == 1 given $<pure> using l
        lemma l: $<ifpure> given $<pure>; state rho; prove $<ifpure> given $<pure>' using l
        lemma l: $<given>1; lemma m: $<given>2; prove $<given>2' using l, m
        lemma l: tr(rho*(rho - sigma)^2) <= tr((rho - sigma)^2); prove tr(rho*(rho - sigma)^2) <= $z*tr((rho - sigma)^2) using l
        lemma l: var(estimator(tr(rho^2))) <= 1/n given n >= 3; prove var(estimator(tr(rho^2))) <= $z/n given n >= $m using l
      hypothesis $<pure>' **2 | $<qubit>' | $<commuting>' | $a | tr(A) == 0 | tr(A*rho) == 0 | norm(A) <= 1
        0 <= p <= 1 | p $o $N | p == q | n >= $m | n == 2 | $T $o $N | rho^2 == rho, tr(1) == 2
      one 1 **3 | 1 ~ 99/100 | 1 ~ 101/100
      pure rho^2 == rho **4 | rho^2 == rho ~ sigma^2 == sigma | rho^2 == rho ~ tr(rho^2) >= 1/2
        rho^2 == rho ~ tr(rho^2) == 1
      qubit tr(1) == 2 **3 | tr(1) == 2 ~ tr(1) == 3 | tr(1) == 2 ~ tr(1) >= 2 | tr(1) == 2 ~ tr(1) <= 2
      commuting rho*sigma == sigma*rho **3 | rho*sigma == sigma*rho ~ A*rho == rho*A
      ifpure tr(rho^$m) == $<one> | tr(rho*$W*rho*B) == $<one>*tr($W*rho)*tr(B*rho) | tr(rho^2) >= $<one>
        var(estimator(tr(rho^2))) == 0 | var(sym(cycle(2)*A@1)) == $<one>*var(sym(A@1))
        estimator(tr(rho^2)) == 1 | mean($Y) == $<one>*mean($Y) | tr((rho*sigma)^2) <= $<one>*tr(rho*sigma)^2
        var(estimator(tr(A*rho^2))) == var(estimator(tr(A*rho))) | gradient(tr(rho^2), rho) == 2*$<one>*rho
      ifqubit tr(rho^2) >= $<one>/2 | tr(rho^3) == (3*tr(rho^2) - $<one>)/2 | tr(A^2) <= 2*$<one>*norm(A)^2
        $W^2 == tr($W)*$W - $<one>*(tr($W)^2 - tr($W^2))/2 | tr(A)^2 <= 2*$<one>*tr(A^2)
        cycle(3) + cycle(3)^2 + $<one> == cycle(2) + cycle([1, 3]) + cycle([2, 3])
      given $<ifpure> given $<pure> **4 | $<ifqubit> given $<qubit> **3
        tr((rho*sigma)^2) == $<one>*tr(rho^2*sigma^2) given $<commuting>
        tr($W*rho*sigma) == $<one>*tr($W*sigma*rho) given $<commuting>
        hermitian(estimator(tr(A*rho*sigma))) given $<commuting>
        var(sym(A@1)) == $<one>*tr(A^2*rho)/n given tr(A*rho) == 0 | var(sym(A@1)) == 0 given tr(A*rho) == $N
        var(sym(cycle($m)*A@1)) <= $m/n given norm(A) <= $<one> | tr(A*$R) <= 1 given norm(A) <= $<one>
        p^2 <= p given 0 <= p <= $<one> | p/(p + 1) < 1 given p > $<one> - 2 | 2/n <= $<one> given n >= $m
        p*tr(rho^2) <= p given p >= $<one> - 1 | var(sym(A@1)) <= $<one>/n given $a
        at(tr(A*rho), rho=(1 - p)*sigma + p/tr(1)) == (1 - p)*tr(A*sigma) given tr(A) == $<one> - 1
      # Substitution
      formula $T **2 | $F | var($Z) **2 | $S | tr($R^2) | var(estimator(tr(rho*sigma))) | tr(1)*$T
      spectral tr(rho^$m) | var(estimator(tr(rho^2))) | tr(1)*tr(rho^2) | tr(rho^3)/tr(rho^2) | p*tr(rho^2)
      state sigma **2 | 1/tr(1) | (rho + sigma)/2 | (1 - p)*$R + p/tr(1) **2 | 2*rho - sigma | $R^2/tr($R^2)
      observable B **2 | A + $N | $P*A | A^2 | A*B + B*A | $R | A - tr(A*rho) | $W
      for rho=$<state> **3 | A=$<observable> **3 | sigma=rho | rho=sigma, sigma=rho | A=B, B=A
        rho=$<state>, A=$<observable> | rho=$<state>, $u
      density $D **2 | diag([p, 1 - p]) **2 | [[1/2, p], [p, 1/2]] | diag([p, q, 1 - p - q]) | mixed(3)
      matrices rho=$D1, sigma=$D2, A=$H1, B=$H2 | rho=diag([p, 1 - p]), sigma=$D, A=[[q, 1], [1, 0]], B=$H
      substituted at($<formula>, $<for>) **4 | at($<spectral>, rho=$<density>) **2 | at($<formula>, $<matrices>)
        at(at($<formula>, $<for>1), $<for>2) | value($<formula>, n=$m, p=$N, rho=$D)
        value($<spectral>, n=$m, p=1/3, rho=$<density>) | value($<formula>, n=$m, A=$H, rho=$D1, sigma=$D2)
      put $<substituted> == $z*$<substituted>! **6 | $<substituted> $o $N **2 | at($O, $<for>) == at($O!, $<for>)
        at($<formula>, $<for>) == at($<formula>!, $<for>) **2 | at($<formula>, $<for>) == $<formula>
        at(tr(rho^2), rho=$<state>) <= $z | at(tr(rho^2), rho=$<density>) >= $z/2
        at(var($Z), $<for>) >= 0 | value($T, rho=$D) + $T == value($T, rho=$D) + $z*$T!
      # Gradients and limits. The judge takes the limit of a moment for at most three copies.
      smooth $T **2 | $F **2 | $T1/$T2 | var($Z) | mean($E)
      kernel $Z **2 | estimator($T) | estimator($T1 + $N*$T2)
      limit limit(n*var($<kernel>), n, inf) **2 | limit(n*cov($<kernel>1, $<kernel>2), n, inf)
        limit(($N1*n + p)/($m*n + $N2), n, inf) | limit($P/n^$k, n, inf) | limit((p*n + $T)/(n - $m), n, inf)
      large $<gradient> == $z*$<gradient>! **3
        $<limit> == $z*$<limit>! **4 | $<limit> $o $N | hermitian($<gradient>)
        gradient($T1*$T2, rho) == $T1*gradient($T2, rho) + $z*$T2*gradient($T1, rho)
        limit(n*var(estimator($T)), n, inf) == $z*(tr(gradient($T, rho)^2*rho) - tr(gradient($T, rho)*rho)^2)
        forall k: limit(n*var(estimator(tr(rho^k))), n, inf) == $z*k^2*(tr(rho^(2*k - 1)) - tr(rho^k)^2)
      gradient gradient($<smooth>, $R)
      # Other numbers of copies, and higher moments
      count $m **2 | p **2 | n + 1
      counted estimator($T, copies={$R: $<count>}) | estimator($F, copies={sigma: $<count>})
        estimator(tr(rho*sigma) + $N*tr(sigma^2), copies={sigma: $<count>})
      moment var($<counted>) **3 | mean($<counted>) | at(var($<counted>), p=$N) | central_moment($<counted>, 3)
        central_moment($Z, $m) **2 | central_moment($E, $k) | central_moment(sym(A@1), 4)
      copies $<moment> == $z*$<moment>! **5 | $<moment> $o 0 | central_moment($Y, 2) == $z*var($Y')
        var(estimator($T, copies={$R: $<count>})) $o var(estimator($T))
      """;

  private Grammar() {}
}
