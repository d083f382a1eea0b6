package dev.tammar.api;
public final class SuffixTree {
  private SuffixTree() {}
  public TreeNode root() { throw null; }
  public java.util.Optional<TreeNode> find(String pattern) { throw null; }
  public TreeNode lowestCommonAncestor(TreeNode first, TreeNode second) { throw null; }
}
