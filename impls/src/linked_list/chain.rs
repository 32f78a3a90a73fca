//! A doubly linked ring of nodes in one array, linked by index.

/// The node that joins the two ends, and holds no element.
pub(super) const END: usize = 0;

struct Node<E> {
    element: Option<E>,
    previous: usize,
    next: usize,
}

pub(crate) struct Chain<E> {
    nodes: Vec<Node<E>>,
    unused: Vec<usize>,
    pub(super) len: usize,
    pub(super) modifications: u64,
}

impl<E> Chain<E> {
    pub(super) fn new() -> Self {
        Chain {
            nodes: vec![Node { element: None, previous: END, next: END }],
            unused: Vec::new(),
            len: 0,
            modifications: 0,
        }
    }

    pub(super) fn next(&self, node: usize) -> usize {
        self.nodes[node].next
    }

    pub(super) fn previous(&self, node: usize) -> usize {
        self.nodes[node].previous
    }

    /// `None` at [`END`].
    pub(super) fn element(&self, node: usize) -> Option<&E> {
        self.nodes[node].element.as_ref()
    }

    pub(super) fn replace(&mut self, node: usize, element: E) -> Option<E> {
        self.nodes[node].element.replace(element)
    }

    /// Walks from the nearer end. An index equal to the length gives [`END`].
    pub(super) fn node_at(&self, index: usize) -> usize {
        if index < self.len / 2 {
            (0..=index).fold(END, |node, _| self.next(node))
        } else {
            (index..self.len).fold(END, |node, _| self.previous(node))
        }
    }

    pub(super) fn link_before(&mut self, next: usize, element: E) {
        let previous = self.previous(next);
        let new = Node { element: Some(element), previous, next };
        let node = self.unused.pop().unwrap_or(self.nodes.len());
        match self.nodes.get_mut(node) {
            Some(unused) => *unused = new,
            None => self.nodes.push(new),
        }
        (self.nodes[previous].next, self.nodes[next].previous) = (node, node);
        self.len += 1;
        self.modifications += 1;
    }

    /// `None`, and no change, at [`END`].
    pub(super) fn unlink(&mut self, node: usize) -> Option<E> {
        let element = self.nodes[node].element.take()?;
        let Node { previous, next, .. } = self.nodes[node];
        (self.nodes[previous].next, self.nodes[next].previous) = (next, previous);
        self.unused.push(node);
        self.len -= 1;
        self.modifications += 1;
        Some(element)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &E> {
        std::iter::successors(Some(self.next(END)), |&node| Some(self.next(node))).map_while(|node| self.element(node))
    }
}
