package org.qfun.dsl.soundness;

import java.util.Set;
import org.qfun.dsl.soundness.Names.Procedure;
import org.qfun.dsl.soundness.Names.Thunk;

/**
 * What most built-ins mean, in terms of the few in {@link Primitives}. Only the judge reads this.
 */
final class Definitions {
  /** Given a letter, these read the matrix behind it. */
  static final Set<String> READERS =
      Set.of("eigenvalues", "spectrum", "trace_distance", "helstrom");

  static final Tree INVERSE = Tree.parse("show (tr(qubit(m)) - m)/det(m)").get(0).get(0);
  static final Tree AVERAGE = Tree.parse("show sum(xs)/length(xs)").get(0).get(0);

  /** Where a definition is for one size only, as for one qubit, the grammar keeps to that size. */
  private static final String DEFINITIONS =
      """
      let re(x) = (x + dag(x))/2; let im(x) = (x - dag(x))/2i; let abs(x) = sqrt(x*dag(x))
      let cos(x) = 1 - 2*sin(x/2)^2; let ceil(x) = -floor(-x); let mod(a, b) = a - b*floor(a/b)
      let falling(x, k) = prod([x - j for j in 0..k - 1]); let factorial(k) = falling(k, k)
      let binomial(x, k) = if k < 0 then 0 else falling(x, k)/factorial(k)
      let reverse(xs) = [xs[length(xs) - i] for i in 1..length(xs)]
      let min(xs) = sort(xs)[0]; let max(xs) = reverse(sort(xs))[0]
      let min(a, b) = min([a, b]); let max(a, b) = max([a, b])
      let perm(to, weights, observable) = perm(to)*placed([observable^w for w in weights])
      let placed(ws) = prod([ws[i - 1]@i for i in 1..length(ws)])
      let commutator(x, y) = x*y - y*x; let var(x) = mean(x*x) - mean(x)^2
      let cov(x, y) = mean(x*y + y*x)/2 - mean(x + 0*y)*mean(y + 0*x)
      let central_moment(x, r) = mean((x - mean(x))^r)
      let derive(f) = {estimator: estimator(f), l1: sum([abs(t.coefficient) for t in terms(f)])}
      let hermitian(x) = x == dag(x); let unbiased(x, f) = mean(x) == f
      let commute(x, y) = x*y == y*x
      let commute(xs) = forall i, j in 0..length(xs) - 1: i >= j or commute(xs[i], xs[j])
      let I = eye(2); let X = [[0, 1], [1, 0]]; let Y = [[0, -1i], [1i, 0]]; let Z = diag([1, -1])
      let diag(xs) = [[if i == j then xs[i] else 0 for j in rows(xs)] for i in rows(xs)]
      let rows(m) = 0..length(m) - 1; let eye(d) = diag([1 for i in 1..d]); let mixed(d) = eye(d)/d
      let kron(a, b) = [[kronAt(a, b, i, j) for j in 0..3] for i in 0..3]
      let kronAt(a, b, i, j) = a[floor(i/2)][floor(j/2)]*b[mod(i, 2)][mod(j, 2)]
      let qubit(m) = if length(m) == 2 then m else beyond; let det(m) = (tr(m)^2 - tr(m^2))/2
      let roots(m) = (tr(qubit(m)) + [-1, 1]*sqrt(tr(m)^2 - 4*det(m)))/2
      let norm(x) = sqrt(radius(dag(x)*x)); let spectrum(s) = reverse(eigenvalues(s))
      let radius(m) = if length(m) == 1 then tr(m) else roots(m)[1]; let eigenvalues(m) = roots(m)
      let pauli(s) = if s == "XZ" then kron(X, Z) else kron(I, Y)/2 - kron(Z, I)
      let heisenberg(sites, J) = J*(kron(X, X) + kron(Y, Y) + kron(Z, Z))/4
      let ising(sites, J, h) = -J*kron(Z, Z) - h*(kron(X, I) + kron(I, X))
      let hubbard(sites, U, mu) = diag([0, -mu, -mu, U - 2*mu])
      let occupation(q, qubits) = diag([mod(floor(i/2^(qubits - 1 - q)), 2) for i in 0..3])
      let pure(v) = [[x*dag(y) for y in v] for x in v]/sum([x*dag(x) for x in v])
      let ghz(q) = pure([if i == 1 or i == 2^q then 1 else 0 for i in 1..2^q])
      let depolarize(s, p) = (1 - p)*s + p*mixed(length(s))
      let dephase(s, p) = (1 - p)*s + p*diag([s[i][i] for i in rows(s)])
      let damp(s, p) = kraus(diag([1, sqrt(1 - p)]), s) + p*kraus([[0, 1], [0, 0]], s)
      let kraus(k, s) = k*s*dag(k); let bit(q, i, k) = if q == 0 then 2*i + k else 2*k + i
      let reduce(s, keep) = [[traced(s, keep[0], i, j) for j in 0..1] for i in 0..1]
      let traced(s, q, i, j) = sum([s[bit(q, i, k)][bit(q, j, k)] for k in 0..1])
      let transpose(s, qubits) = [[flipped(s, qubits[0], i, j) for j in rows(s)] for i in rows(s)]
      let share(s, q, i) = if length(s) == 2 then i else if q == 0 then i - mod(i, 2) else mod(i, 2)
      let flipped(s, q, i, j) = s[i - share(s, q, i) + share(s, q, j)][j - share(s, q, j) + share(s, q, i)]
      let purity(s) = tr(s^2); let entropy(s) = -sum([x*log(x) for x in roots(s) if x != 0])
      let renyi(s, a) = log(tr(s^a))/(1 - a); let tsallis(s, a) = (tr(s^a) - 1)/(1 - a)
      let trace_distance(r, s) = sum([abs(x) for x in eigenvalues(r - s)])/2
      let helstrom(r, s) = (1 + trace_distance(r, s))/2
      """;

  /** A function is under its name and its number of arguments, as "min2". */
  static final Names NAMES = define();

  private Definitions() {}

  private static Names define() {
    Names scope = Names.EMPTY;
    for (Tree let : Tree.parse(DEFINITIONS)) {
      Tree head = let.get(0).get(0);
      Tree body = let.get(0).get(1);
      scope =
          head.is("()")
              ? scope.with(
                  head.get(0).op() + head.get(1).args().size(),
                  new Procedure("", head.get(1), body, Names.EMPTY))
              : scope.with(head.op(), new Thunk(body, Names.EMPTY, true));
    }
    return scope;
  }
}
